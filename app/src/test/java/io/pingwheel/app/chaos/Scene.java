package io.pingwheel.app.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Role;
import io.pingwheel.embedded.support.Waits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** What one fault acts on, and what it measured. */
final class Scene {
    /** Longer than a job's period and grace, so that every job has a deadline within the fault. */
    static final Duration LENGTH = Traffic.PERIOD.plus(Traffic.GRACE).plusSeconds(1);

    private final Cluster cluster;
    private final Pipeline pipeline;
    private final Random random;
    private final long startNanos = System.nanoTime();
    private final List<Duration> handovers = new ArrayList<>();

    Scene(Cluster cluster, Pipeline pipeline, Random random) {
        this.cluster = cluster;
        this.pipeline = pipeline;
        this.random = random;
    }

    Cluster cluster() {
        return cluster;
    }

    Node anyOf(Role role) {
        List<Node> nodes = cluster.nodes(role);
        return nodes.get(random.nextInt(nodes.size()));
    }

    /** Puts a node out of action. If it is an evaluator, this times how long the other takes to own every shard. */
    void disable(Node node, Runnable blow) {
        if (node.role() != Role.EVALUATOR) {
            blow.run();
            return;
        }
        int evaluators = cluster.nodes(Role.EVALUATOR).size();
        awaitSpreadOver(evaluators);
        long blowNanos = System.nanoTime();
        blow.run();
        awaitSpreadOver(evaluators - 1);
        handovers.add(Duration.ofNanos(System.nanoTime() - blowNanos));
    }

    /** Times how long the pipeline takes from now until it commits and delivers again, which must be within the limit. */
    void timeResumption(Duration timeMax) {
        handovers.add(awaitProgress(timeMax));
    }

    /** Waits until every shard has passed the present and all alerts are delivered, and gives the time that it took. */
    Duration awaitProgress(Duration timeMax) {
        long beganNanos = System.nanoTime();
        long nowMs = System.currentTimeMillis();
        Waits.until(() -> assertThat(pipeline.hasPassed(nowMs) && pipeline.hasDeliveredAll())
                .isTrue());
        Duration time = Duration.ofNanos(System.nanoTime() - beganNanos);
        assertThat(time).as("the time until the pipeline caught up").isLessThan(timeMax);
        return time;
    }

    /** Waits until the fault has lasted its {@link #LENGTH}. */
    void hold() {
        Waits.sleep(
                Math.max(0, LENGTH.minusNanos(System.nanoTime() - startNanos).toMillis()));
    }

    Optional<Duration> slowestHandover() {
        return handovers.stream().max(Comparator.naturalOrder());
    }

    private void awaitSpreadOver(int evaluators) {
        Waits.until(() -> assertThat(pipeline.isSpreadOver(evaluators))
                .as("the shards are spread over %d evaluators", evaluators)
                .isTrue());
    }
}
