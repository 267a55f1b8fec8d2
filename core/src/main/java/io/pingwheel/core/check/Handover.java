package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import java.util.List;

/** Takes over a check from another monitor, which may have stopped listening some time ago. */
public final class Handover {
    private Handover() {}

    /**
     * The state in which to start watching. A check whose ping may have been sent in the gap gets the time that a blind
     * window gives. One that was overdue before the gap is down, and as that is old news it raises no alert.
     *
     * @param gap from the last ping that the other monitor heard from any job, until now
     */
    public static Effects settle(CheckRules rules, CheckState reported, BlindWindow gap) {
        Draft check = new Draft(rules, reported);
        if (check.status == Status.UP && check.lastPingMs != Millis.NONE) {
            check.expectAfter(check.lastPingMs);
        }
        CheckState state = check.state();
        long deadlineMs = state.deadlineMs(rules);
        if (deadlineMs == Millis.NONE) {
            return check.effects();
        }
        boolean ofRun = state.runDeadlineMs(rules) <= state.pingDeadlineMs(rules);
        long expectedMs = ofRun ? check.runs.oldest().startMs() : check.dueMs;
        Reprieve reprieve = Reprieve.at(deadlineMs, expectedMs, check, List.of(gap));
        if (reprieve != null && reprieve.untilMs() > deadlineMs) {
            check.reprieve = reprieve;
        } else if (deadlineMs < gap.startMs()) {
            check.flip(Status.DOWN, ofRun ? Flip.Reason.UNFINISHED : Flip.Reason.MISSED, expectedMs, deadlineMs);
        }
        return check.effects();
    }
}
