package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import java.util.List;

/**
 * A check as its direct and indirect dependants see it. It may live in another shard, so this is a reading of its stored state,
 * which is called a look.
 *
 * @param asOfMs when the look was taken
 * @param downFromMs as {@link CheckState#downFromMs}
 * @param downSinceMs when it went down, or {@link Millis#NONE} if it is not down or that is not known
 * @param awaitedSinceMs when a look that has not come yet was first wanted, and otherwise 0
 */
public record Parent(
        long asOfMs, boolean down, long downFromMs, long lastSuccessMs, long downSinceMs, long awaitedSinceMs) {
    /** No look has been taken yet. */
    public static final Parent UNSEEN = awaitedSince(0);

    /** There is no such check. */
    public static final Parent GONE = new Parent(Millis.NONE, false, Millis.NONE, Millis.NONE);

    /** Jobs that fail for one reason report it at about the same time, in any order. */
    private static final long SETTLE_MS = 1000;

    /** A parent that is this close to its own deadline is waited for. */
    private static final long TOGETHER_MS = 30_000;

    /** A parent whose fate stays open for this long, as when its shard is stuck, is no longer waited for. */
    private static final long WAIT_MS_MAX = 2 * TOGETHER_MS;

    /** A look that does not say since when the check is down. */
    public Parent(long asOfMs, boolean down, long downFromMs, long lastSuccessMs) {
        this(asOfMs, down, downFromMs, lastSuccessMs, Millis.NONE, 0);
    }

    /** No look has been taken yet. It is waited for from the given time on, however long ago the dependant went down. */
    public static Parent awaitedSince(long sinceMs) {
        return new Parent(0, false, Millis.NONE, Millis.NONE, Millis.NONE, sinceMs);
    }

    /** Whether the alert of a dependant that went down at the given time has to wait for any of the checks above it. */
    static boolean anyHolds(List<Parent> ancestors, long childDownMs, long childSuccessMs, long nowMs) {
        return ancestors.stream().anyMatch(ancestor -> ancestor.holds(childDownMs, childSuccessMs, nowMs));
    }

    /** Whether this check is down, and may be why the dependant is. One that has succeeded since has shown that it is not. */
    public boolean explainsFailure(long childSuccessMs) {
        return down && (childSuccessMs == Millis.NONE || childSuccessMs <= downSinceMs);
    }

    private boolean holds(long childDownMs, long childSuccessMs, long nowMs) {
        if (down) {
            return explainsFailure(childSuccessMs);
        }
        boolean lookedTooSoon = asOfMs < childDownMs + SETTLE_MS;
        boolean succeededSince = lastSuccessMs != Millis.NONE && lastSuccessMs > childDownMs;
        boolean aboutToFall = downFromMs <= childDownMs + TOGETHER_MS && !succeededSince;
        return (lookedTooSoon || aboutToFall) && nowMs < Math.max(childDownMs, awaitedSinceMs) + WAIT_MS_MAX;
    }
}
