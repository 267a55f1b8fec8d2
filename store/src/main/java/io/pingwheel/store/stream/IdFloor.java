package io.pingwheel.store.stream;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * The least id that a process may give to a new entry. An entry below its shard's stored position would never be read,
 * and Redis cannot be relied on to remember that position.
 *
 * <p>The floor follows every id and position that the process has seen. It also rises by itself, to cover what other
 * processes wrote since, and does so at half speed, so that ids that are ahead of the time fall back to it. Any thread
 * may call it.
 */
public final class IdFloor {
    private static final long UNKNOWN = Long.MIN_VALUE;

    private final LongSupplier monotonicMs;
    private final AtomicLong baseMs = new AtomicLong(UNKNOWN);

    public IdFloor(LongSupplier monotonicMs) {
        this.monotonicMs = monotonicMs;
    }

    public static IdFloor ofThisHost() {
        return new IdFloor(() -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
    }

    /** Takes the first half of a stored position. That of a shard that has read nothing is 0. */
    public void raiseAbove(long positionMs) {
        if (positionMs > 0) {
            raiseTo(positionMs + 1);
        }
    }

    void raiseTo(long idMs) {
        baseMs.accumulateAndGet(idMs - risenMs(), Math::max);
    }

    /** The first half of the least id, or 0 while nothing is known to have been written. */
    long floorMs() {
        long base = baseMs.get();
        return base == UNKNOWN ? 0 : base + risenMs();
    }

    private long risenMs() {
        return Math.floorDiv(monotonicMs.getAsLong(), 2);
    }
}
