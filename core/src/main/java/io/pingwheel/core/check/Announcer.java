package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;

/**
 * Decides when a check's channels hear of an outage. Its alert is held during maintenance and while the check's parent
 * is down, and an outage that ends while it is held is never heard of. Down and up therefore always alternate.
 */
final class Announcer {
    private final Draft check;
    private final Surroundings around;

    Announcer(Draft check, Surroundings around) {
        this.check = check;
        this.around = around;
    }

    /** The check has just gone down. */
    void down(Cause cause, long atMs) {
        check.held = cause;
        review(atMs, atMs);
    }

    /** The check is about to come up from an outage that began at the given time. */
    void up(long downSinceMs, long atMs) {
        if (check.held == null) {
            check.alert(AlertEvent.UP, new Cause.Recovered(downSinceMs), atMs);
        }
    }

    void slow(Cause cause, long atMs) {
        if (around.quietUntilMs(atMs) <= atMs) {
            check.alert(AlertEvent.SLOW, cause, atMs);
        }
    }

    /**
     * Sends a held alert if it may go, or a reminder if one is due.
     *
     * @param nowMs later than {@code atMs} when catching up, which must not send a reminder for each period gone by
     */
    void review(long atMs, long nowMs) {
        Cause held = check.held;
        if (check.status != Status.DOWN || (held == null && check.reviewAtMs > atMs)) {
            return;
        }
        long quietUntilMs = around.quietUntilMs(atMs);
        boolean behindParent =
                check.rules.tuning().dependsOn() != null && around.parent().holds(check.downSinceMs, atMs);
        if (held != null && (quietUntilMs > atMs || behindParent)) {
            // News of the parent comes from outside, with a review of its own.
            check.reviewAtMs = quietUntilMs > atMs ? quietUntilMs : Millis.NONE;
            return;
        }
        if (held != null) {
            check.held = null;
            check.alert(
                    AlertEvent.DOWN,
                    atMs == check.downSinceMs ? held : new Cause.Delayed(held, check.downSinceMs),
                    atMs);
        } else if (quietUntilMs <= atMs && !behindParent) {
            check.alert(AlertEvent.DOWN, new Cause.Reminder(check.downSinceMs), atMs);
        }
        remindAfter(nowMs);
    }

    /** Fits the next reminder to rules that have just changed. */
    void rulesChanged(long nowMs) {
        if (check.status == Status.DOWN && check.held == null) {
            long plannedMs = check.reviewAtMs;
            remindAfter(nowMs);
            check.reviewAtMs = check.reviewAtMs == Millis.NONE ? Millis.NONE : Math.min(plannedMs, check.reviewAtMs);
        }
        review(nowMs, nowMs);
    }

    private void remindAfter(long timeMs) {
        int everySeconds = check.rules.tuning().remindEverySeconds();
        check.reviewAtMs = everySeconds == 0 ? Millis.NONE : timeMs + Millis.ofSeconds(everySeconds);
    }
}
