package io.pingwheel.simulation.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.simulation.time.EventQueue;
import io.pingwheel.simulation.time.SimulatedProcess;
import io.pingwheel.simulation.time.WallClock;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LinkTest {
    private final EventQueue queue = new EventQueue();
    private final SimulatedProcess process = new SimulatedProcess(queue, new WallClock(queue), 0);
    private final NetworkRoute route = new NetworkRoute();
    private final Link link = new Link(queue, process, route, new SplittableRandom(1), Link.Kind.REDIS);
    private final List<Integer> ran = new ArrayList<>();
    private final List<Integer> answered = new ArrayList<>();

    @Test
    void redisKeepsRequestsAndRepliesInOrder() {
        List<Integer> all = IntStream.range(0, 50).boxed().toList();
        all.forEach(this::call);
        queue.runUntil(100);

        assertThat(ran).isEqualTo(all);
        assertThat(answered).isEqualTo(all);
    }

    @Test
    void stalledRequestRunsAfterItsCallerHasGivenUp() {
        route.stall(5000);
        Future<?> call = call(1);

        queue.runUntil(4000);
        assertThat(call.failed()).isTrue();
        assertThat(ran).isEmpty();

        queue.runUntil(5000);
        assertThat(ran).containsExactly(1);
    }

    @Test
    void requestWhoseReplyIsLostHasRun() {
        route.loseReplies(1000);
        IntStream.range(0, 50).forEach(this::call);
        queue.runUntil(100);

        assertThat(ran).hasSize(50);
        assertThat(answered).hasSizeBetween(1, 49);
    }

    @Test
    void requestOfAKilledProcessRunsUnanswered() {
        call(1);
        process.kill();
        queue.runUntil(100);

        assertThat(ran).containsExactly(1);
        assertThat(answered).isEmpty();
    }

    @Test
    void frozenProcessGetsItsReplyWhenItThaws() {
        call(1);
        process.freeze();
        queue.runUntil(10_000);
        assertThat(answered).isEmpty();

        process.thaw();
        assertThat(answered).containsExactly(1);
    }

    private Future<Integer> call(int number) {
        return link.call(() -> {
                    ran.add(number);
                    return Future.succeededFuture(number);
                })
                .onSuccess(answered::add);
    }
}
