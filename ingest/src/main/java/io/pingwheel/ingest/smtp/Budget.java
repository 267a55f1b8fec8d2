package io.pingwheel.ingest.smtp;

import java.util.concurrent.atomic.AtomicLong;

/** An amount that all connections draw on, from any thread. */
final class Budget {
    private final AtomicLong left;

    Budget(long amount) {
        left = new AtomicLong(amount);
    }

    /** Takes all of the amount or none. */
    boolean take(long amount) {
        return left.getAndUpdate(now -> now >= amount ? now - amount : now) >= amount;
    }

    void giveBack(long amount) {
        left.addAndGet(amount);
    }
}
