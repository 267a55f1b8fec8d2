package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;

/**
 * Decides when a check's channels hear of an incident. Its alert is held during a snooze, during maintenance and while
 * a check above it is down, and an incident that ends while it is held is never announced. If the channels were told of an
 * incident, its end is never held.
 *
 * <p>A hold is judged at the time of the step, which is when the alert would go out. An edit can date a miss earlier.
 */
final class Announcer {
    private final Draft check;
    private final Surroundings around;
    private final long nowMs;

    Announcer(Draft check, Surroundings around, long nowMs) {
        this.check = check;
        this.around = around;
        this.nowMs = nowMs;
    }

    /** The check has just gone down. */
    void down(Cause cause, long atMs) {
        check.held = cause;
        review(atMs);
    }

    /** A pause ends the status down, but the incident that the channels were told of stays open until the check recovers. */
    void keepIncidentOpen() {
        if (isTold()) {
            check.incidentSinceMs = Math.min(incidentSinceMs(), nowMs);
        }
    }

    /** The check's incident is over. It is called before the status changes. */
    void up() {
        if (isTold()) {
            check.alert(AlertEvent.UP, new Cause.Recovered(incidentSinceMs()), nowMs);
        }
        check.incidentSinceMs = Millis.NONE;
    }

    void slow(Cause cause) {
        if (check.snooze == null && around.quietUntilMs(nowMs) <= nowMs) {
            check.alert(AlertEvent.SLOW, cause, nowMs);
        }
    }

    /**
     * Sends a held alert if it may go, or a reminder if one is due.
     *
     * @param atMs earlier than the step when catching up, which must not send a reminder for each period gone by
     */
    void review(long atMs) {
        Cause held = check.held;
        if (check.status != Status.DOWN || (held == null && check.reviewAtMs > atMs)) {
            return;
        }
        long maintenanceEndMs = maintenanceEndMs(atMs);
        boolean mayGo = maintenanceEndMs == Millis.NONE && check.snooze == null && !isBehindAncestor();
        if (held != null && !mayGo) {
            // The end of a snooze and news of an ancestor each bring a review of their own.
            check.reviewAtMs = maintenanceEndMs;
            return;
        }
        if (held != null) {
            check.held = null;
            check.alert(
                    AlertEvent.DOWN,
                    atMs == check.downSinceMs ? held : new Cause.Delayed(held, check.downSinceMs),
                    atMs);
        } else if (mayGo) {
            check.alert(AlertEvent.DOWN, new Cause.Reminder(incidentSinceMs()), atMs);
        }
        planReminder();
    }

    /** Fits the next reminder to rules that have just changed. */
    void rulesChanged() {
        if (check.status == Status.DOWN && check.held == null) {
            long plannedMs = check.reviewAtMs;
            planReminder();
            check.reviewAtMs = check.reviewAtMs == Millis.NONE ? Millis.NONE : Math.min(plannedMs, check.reviewAtMs);
        }
        review(nowMs);
    }

    private boolean isTold() {
        return check.incidentSinceMs != Millis.NONE || (check.status == Status.DOWN && check.held == null);
    }

    private long incidentSinceMs() {
        return Math.min(check.incidentSinceMs, check.downSinceMs);
    }

    /** The end of the window that was open at the given time or is open now, or {@link Millis#NONE}. */
    private long maintenanceEndMs(long atMs) {
        long endMs = around.quietUntilMs(atMs);
        if (endMs > atMs) {
            return endMs;
        }
        endMs = around.quietUntilMs(nowMs);
        return endMs > nowMs ? endMs : Millis.NONE;
    }

    private boolean isBehindAncestor() {
        return check.rules.tuning().dependsOn() != null
                && Parent.anyHolds(around.ancestors(), check.downSinceMs, check.lastSuccessMs, nowMs);
    }

    private void planReminder() {
        int everySeconds = check.rules.tuning().remindEverySeconds();
        check.reviewAtMs = everySeconds == 0 ? Millis.NONE : nowMs + Millis.ofSeconds(everySeconds);
    }
}
