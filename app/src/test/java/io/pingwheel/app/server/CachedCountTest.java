package io.pingwheel.app.server;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CachedCountTest {
    private final List<Promise<Long>> counts = new ArrayList<>();
    private long nowMs;
    private final CachedCount count = new CachedCount(this::startCounting, () -> MILLISECONDS.toNanos(nowMs));

    @Test
    void callersShareTheCountThatIsRunning() {
        Future<Long> first = count.get();
        Future<Long> second = count.get();
        counts.get(0).complete(7L);

        assertThat(counts).hasSize(1);
        assertThat(List.of(first.result(), second.result())).containsOnly(7L);
    }

    @Test
    void aLargeCountIsReusedForFiftyTimesItsCost() {
        countIn(10, 100_000);

        nowMs = 499;
        assertThat(count.get().result()).isEqualTo(100_000);
        nowMs = 500;
        assertThat(count.get().isComplete()).isFalse();
    }

    @Test
    void noCountIsReusedForOverFiveSeconds() {
        countIn(1000, 100_000);

        nowMs = 5000;
        assertThat(count.get().isComplete()).isFalse();
    }

    @Test
    void aSmallOrFailedCountIsTakenAnew() {
        countIn(10, 999);
        count.get();
        counts.get(1).fail("PostgreSQL is away");
        count.get();

        assertThat(counts).hasSize(3);
    }

    private void countIn(long tookMs, long result) {
        count.get();
        nowMs += tookMs;
        counts.get(counts.size() - 1).complete(result);
    }

    private Future<Long> startCounting() {
        Promise<Long> promise = Promise.promise();
        counts.add(promise);
        return promise.future();
    }
}
