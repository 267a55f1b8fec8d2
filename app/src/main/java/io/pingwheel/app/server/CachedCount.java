package io.pingwheel.app.server;

import io.vertx.core.Future;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * A count that is slow when it is large, such as the outbox's in a storm. However often it is asked for, counting takes
 * about a fiftieth of the time; in between, callers get the last result. It belongs to one event loop.
 */
final class CachedCount {
    private static final int TIME_PER_COUNTING_TIME = 50;

    /** A count below this is quick, so it is never reused. */
    private static final long LARGE = 1000;

    /** A count may be slow because PostgreSQL was busy for a moment. */
    private static final long REUSE_NANOS_MAX = 5_000_000_000L;

    private final Supplier<Future<Long>> count;
    private final LongSupplier clockNanos;
    private Future<Long> last = Future.succeededFuture(0L);
    private long startedNanos;
    private long reuseNanos;

    CachedCount(Supplier<Future<Long>> count, LongSupplier clockNanos) {
        this.count = count;
        this.clockNanos = clockNanos;
    }

    Future<Long> get() {
        boolean reusable = last.succeeded() && last.result() >= LARGE && elapsedNanos() < reuseNanos;
        if (last.isComplete() && !reusable) {
            startedNanos = clockNanos.getAsLong();
            last = count.get()
                    .andThen(
                            counted -> reuseNanos = Math.min(REUSE_NANOS_MAX, elapsedNanos() * TIME_PER_COUNTING_TIME));
        }
        return last;
    }

    private long elapsedNanos() {
        return clockNanos.getAsLong() - startedNanos;
    }
}
