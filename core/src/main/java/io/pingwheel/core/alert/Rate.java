package io.pingwheel.core.alert;

import java.time.Duration;

/**
 * How fast a channel may be sent to. Each message adds {@code intervalMs} to a debt that time pays off, and a message
 * may go while the debt leaves room for it in a burst.
 */
public record Rate(int burst, long intervalMs) {
    public static final Rate UNLIMITED = new Rate(1, 0);

    public static Rate oneEvery(Duration interval) {
        return new Rate(1, interval.toMillis());
    }

    /** How many messages may go from now until the end of the window. */
    public long allowance(long debtMs, long windowMs) {
        return intervalMs == 0
                ? Long.MAX_VALUE
                : Math.max(0, (burst * intervalMs - Math.max(0, debtMs) + windowMs) / intervalMs);
    }

    /** How long until the next message may go. */
    public long waitMs(long debtMs) {
        return Math.max(0, debtMs - (burst - 1) * intervalMs);
    }

    /** The debt after one more message. */
    public long spend(long debtMs) {
        return Math.max(0, debtMs) + intervalMs;
    }
}
