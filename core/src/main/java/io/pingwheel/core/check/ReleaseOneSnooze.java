package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Cause;

/**
 * Reads a snooze as release 1 stored it: the check was paused, and what its job had done was kept in the snooze and in
 * its count of failures. It is done here and not by a migration, since that release still writes during a rolling upgrade.
 */
final class ReleaseOneSnooze {
    private ReleaseOneSnooze() {}

    /** A snooze with no incident and no failure needs no conversion, since it equals that of a paused check. */
    static boolean isIn(CheckState state) {
        Extras.Snooze snooze = state.extras().snooze();
        return snooze != null
                && state.status() == Status.PAUSED
                && (snooze.downSinceMs() != Millis.NONE || state.extras().failures() > 0);
    }

    /** Gives the check the status that its pings have earned. The snooze goes on. */
    static void convert(Draft check, Extras.Snooze stored, Announcer announcer, long nowMs) {
        long atMs = Math.min(nowMs, stored.untilMs());
        int failures = check.failures;
        boolean told = stored.downSinceMs() != Millis.NONE;
        check.snooze = new Extras.Snooze(stored.untilMs());
        if (failures >= check.rules.tuning().failureThreshold() || (told && failures > 0)) {
            check.flip(Status.DOWN, Flip.Reason.FAIL, Millis.NONE, atMs);
            check.downSinceMs = told ? stored.downSinceMs() : Math.min(atMs, check.lastPingMs);
            check.held = told ? null : new Cause.Failed(check.lastExitStatus);
            return;
        }
        if (told) {
            check.incidentSinceMs = stored.downSinceMs();
            announcer.up();
        }
        check.flip(check.statusWhenWatched(), atMs);
        check.failures = failures;
        check.expectAfter(atMs);
    }
}
