package io.pingwheel.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LookupCoalescerTest {
    private final List<Set<Integer>> lookups = new ArrayList<>();
    private final Promise<Map<Integer, String>> firstLookup = Promise.promise();
    private final OneTimer scheduler = new OneTimer();
    private final RuntimeException full = new RuntimeException("too many callers");
    private int idleCount;
    private final LookupCoalescer<Integer, String> eager = new LookupCoalescer<>(this::lookUp);
    private final LookupCoalescer<Integer, String> throttled =
            new LookupCoalescer<>(this::lookUp, new LookupCoalescer.Throttle(scheduler, full, () -> idleCount++));

    @Test
    void crowdSharesOneLookupThatBeganAfterItCame() {
        Future<Optional<String>> first = eager.get(0);
        List<Future<Optional<String>>> crowd =
                IntStream.range(0, 1000).mapToObj(n -> eager.get(n % 2)).toList();

        firstLookup.complete(Map.of(0, "old"));

        assertThat(first.result()).contains("old");
        assertThat(crowd.get(0).result()).contains("new");
        assertThat(crowd.get(999).result()).isEmpty();
        assertThat(lookups).containsExactly(Set.of(0), Set.of(0, 1));
    }

    @Test
    void failedLookupFailsOnlyItsOwnCallers() {
        Future<Optional<String>> first = eager.get(0);
        Future<Optional<String>> second = eager.get(0);

        firstLookup.fail("the database is away");

        assertThat(first.failed()).isTrue();
        assertThat(second.result()).contains("new");
    }

    @Test
    void lookupThatThrowsDoesNotBlockTheNext() {
        LookupCoalescer<Integer, Integer> dividing = new LookupCoalescer<>(keys -> {
            int key = keys.iterator().next();
            return Future.succeededFuture(Map.of(key, 6 / key));
        });

        assertThat(dividing.get(0).cause()).isInstanceOf(ArithmeticException.class);
        assertThat(dividing.get(2).result()).contains(3);
    }

    @Test
    void keyPastTheBoundIsRefusedAtOnce() {
        IntStream.rangeClosed(0, LookupCoalescer.WAITING_MAX)
                .forEach(n -> assertThat(eager.get(n).isComplete()).isFalse());

        assertThat(eager.get(-1).cause()).hasMessageContaining("too many");
    }

    @Test
    void withoutAThrottleOneKeyMayHaveAnyNumberOfCallers() {
        IntStream.range(0, 2 * LookupCoalescer.WAITING_MAX)
                .forEach(n -> assertThat(eager.get(0).isComplete()).isFalse());
    }

    @Test
    void throttleRefusesACallerPastTheBoundUntilTheNextLookupBegins() {
        IntStream.rangeClosed(0, LookupCoalescer.WAITING_MAX)
                .forEach(n -> assertThat(throttled.get(0).isComplete()).isFalse());
        assertThat(throttled.get(0).cause()).isSameAs(full);

        firstLookup.complete(Map.of());
        scheduler.task.run();

        assertThat(throttled.get(0).isComplete()).isFalse();
    }

    @Test
    void throttleRestsAsLongAsTheLookupTookAndThenReportsBeingIdle() {
        Future<Optional<String>> first = throttled.get(0);
        scheduler.nowMs += 300;
        firstLookup.complete(Map.of(0, "old"));
        Future<Optional<String>> second = throttled.get(0);

        assertThat(first.result()).contains("old");
        assertThat(second.isComplete()).isFalse();
        assertThat(scheduler.delayMs).isEqualTo(300);

        scheduler.task.run();
        assertThat(second.result()).contains("new");
        assertThat(scheduler.delayMs).isEqualTo(LookupCoalescer.REST_MS_MIN);
        assertThat(idleCount).isZero();

        scheduler.task.run();
        assertThat(idleCount).isOne();
    }

    private Future<Map<Integer, String>> lookUp(Set<Integer> keys) {
        lookups.add(keys);
        return lookups.size() == 1 ? firstLookup.future() : Future.succeededFuture(Map.of(0, "new"));
    }

    /** Keeps the last task that was planned, for the test to run. */
    private static final class OneTimer implements Scheduler {
        private long nowMs;
        private long delayMs;
        private Runnable task = () -> {};

        @Override
        public long monotonicMs() {
            return nowMs;
        }

        @Override
        public long wallMs() {
            return nowMs;
        }

        @Override
        public Scheduler.Timer after(long delay, Runnable planned) {
            delayMs = delay;
            task = planned;
            return Scheduler.Timer.NONE;
        }

        @Override
        public Scheduler.Timer every(long periodMs, Runnable planned) {
            throw new UnsupportedOperationException();
        }
    }
}
