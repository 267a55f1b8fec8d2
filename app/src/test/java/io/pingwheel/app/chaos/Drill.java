package io.pingwheel.app.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Role;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts a cluster under steady traffic through one fault after another, and checks it after each. */
final class Drill {
    private static final int PUNCTUAL_JOBS = 40;
    private static final int SILENT_JOBS_PER_FAULT = 3;

    private final Cluster cluster;
    private final Pipeline pipeline;
    private final Traffic traffic;
    private final Checker checker;
    private final Random random;
    private final Set<Violation> violations = new LinkedHashSet<>();

    private Drill(Cluster cluster, Pipeline pipeline, Traffic traffic, Checker checker, Random random) {
        this.cluster = cluster;
        this.pipeline = pipeline;
        this.traffic = traffic;
        this.checker = checker;
        this.random = random;
    }

    /** Prints the table as it goes, and gives all violations. */
    static Set<Violation> run(Path folder, List<Fault> faults, Random random) {
        try (Receiver receiver = new Receiver();
                Cluster cluster = new Cluster(folder, faults.stream().anyMatch(Fault::needsRedisClock));
                Pipeline pipeline = new Pipeline(() -> cluster.databases().url(Database.POSTGRES))) {
            cluster.start();
            Client api = cluster.nodes(Role.WEB).get(0).client();
            api.createWebhook(receiver.url());
            List<String> sites = cluster.nodes(Role.INGEST).stream()
                    .map(node -> node.client().site())
                    .toList();
            Checker checker = new Checker(
                    api, receiver, pipeline, cluster.nodes(Role.EVALUATOR).size());
            try (Traffic traffic = new Traffic(api, sites)) {
                return new Drill(cluster, pipeline, traffic, checker, random).playAll(faults);
            }
        }
    }

    private Set<Violation> playAll(List<Fault> faults) {
        IntStream.range(0, PUNCTUAL_JOBS).forEach(n -> traffic.add("punctual job " + n, random));
        System.out.println(Outcome.HEADER);
        // The last fault may have set a deadline that has yet to come, so a quiet spell follows it.
        Stream.concat(faults.stream(), Stream.of(new Fault("No fault", Scene::hold)))
                .forEachOrdered(fault -> System.out.println(play(fault).row()));
        return violations;
    }

    private Outcome play(Fault fault) {
        List<Job> doomed = Stream.generate(
                        () -> traffic.add("silent job " + traffic.jobs().size(), random))
                .limit(SILENT_JOBS_PER_FAULT)
                .toList();
        int acknowledgedBefore = traffic.acknowledged();
        int unheardBefore = traffic.runsUnheard();
        long startMs = System.currentTimeMillis();
        doomed.forEach(job -> job.fallSilentAt(startMs + random.nextLong(Scene.LENGTH.toMillis() / 2)));

        Scene scene = new Scene(cluster, pipeline, random);
        fault.action().accept(scene);
        Waits.until(() -> assertThat(cluster.nodes())
                .as("processes that are ready after: %s", fault.name())
                .allSatisfy(node -> node.client().fetch("/readyz").expect(200)));

        List<Violation> found = new ArrayList<>(checker.check(traffic.jobs()));
        found.removeAll(violations);
        violations.addAll(found);
        return new Outcome(
                fault.name(),
                traffic.acknowledged() - acknowledgedBefore,
                traffic.runsUnheard() - unheardBefore,
                scene.slowestHandover(),
                found);
    }
}
