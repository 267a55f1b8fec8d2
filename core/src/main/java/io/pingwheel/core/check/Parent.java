package io.pingwheel.core.check;

import io.pingwheel.core.Millis;

/**
 * A check as those that depend on it see it. It may live in another shard, so this is a look at what was stored.
 *
 * @param asOfMs when the look was taken
 * @param downFromMs as {@link CheckState#downFromMs}
 */
public record Parent(long asOfMs, boolean down, long downFromMs, long lastSuccessMs) {
    /** No look has been taken yet. */
    public static final Parent UNSEEN = new Parent(0, false, Millis.NONE, Millis.NONE);

    /** There is no such check. */
    public static final Parent GONE = new Parent(Millis.NONE, false, Millis.NONE, Millis.NONE);

    /** Jobs that fail for one reason report it at about the same time, in any order. */
    private static final long SETTLE_MS = 1000;

    /** A parent that is this close to its own deadline is waited for. */
    private static final long TOGETHER_MS = 30_000;

    /** A parent whose fate stays open for this long, as when its shard is stuck, is no longer waited for. */
    private static final long WAIT_MS_MAX = 2 * TOGETHER_MS;

    /** Whether the alert of a dependant that went down at the given time has to wait. */
    boolean holds(long childDownMs, long nowMs) {
        if (down) {
            return true;
        }
        boolean lookedTooSoon = asOfMs < childDownMs + SETTLE_MS;
        boolean succeededSince = lastSuccessMs != Millis.NONE && lastSuccessMs > childDownMs;
        boolean aboutToFall = downFromMs <= childDownMs + TOGETHER_MS && !succeededSince;
        return (lookedTooSoon || aboutToFall) && nowMs < childDownMs + WAIT_MS_MAX;
    }
}
