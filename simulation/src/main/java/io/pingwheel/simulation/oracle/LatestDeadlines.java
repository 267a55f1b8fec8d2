package io.pingwheel.simulation.oracle;

import static io.pingwheel.simulation.history.Span.NEVER;

import io.pingwheel.simulation.history.CheckAction;
import io.pingwheel.simulation.history.Rules;
import io.pingwheel.simulation.history.Span;

/** The latest time at which a deadline can come, if every edit and every possible blind window puts it off. */
final class LatestDeadlines {
    private LatestDeadlines() {}

    /** By when a check that was last heard of at the given time has missed a ping, or has a run that timed out. */
    static long ofSilence(CheckTimeline timeline, long heardMs) {
        long runMs = timeline.fixedRules().runTimeoutMs();
        return putOff(timeline, heardMs, (rules, fromMs) -> dueMs(timeline, rules, fromMs) + rules.graceMs() + runMs);
    }

    /** After a step back of the clocks, a check on a schedule may pass over one run. */
    private static long dueMs(CheckTimeline timeline, Rules rules, long fromMs) {
        long dueMs = rules.dueAfter(fromMs);
        return timeline.faultEffects
                .stepBack()
                .filter(step -> rules.scheduled() && step.overlaps(fromMs, dueMs + rules.graceMs()))
                .map(step -> Math.max(dueMs, rules.dueAfter(rules.dueAfter(step.untilMs()))))
                .orElse(dueMs);
    }

    static long ofRun(CheckTimeline timeline, CheckTimeline.Heard start) {
        return putOff(timeline, start.latestMs(), (rules, fromMs) -> fromMs + rules.runLimitMs());
    }

    private interface Deadline {
        long after(Rules rules, long fromMs);
    }

    private static long putOff(CheckTimeline timeline, long sinceMs, Deadline deadline) {
        long errorMs = timeline.faultEffects.dateErrorMs(sinceMs, sinceMs);
        long heardMs = sinceMs + errorMs;
        long deadlineMs = heardMs;
        long beforeMs;
        do {
            beforeMs = deadlineMs;
            // An edit can come between a deadline and the sign of life that would fire it.
            long firedMs = beforeMs + FaultEffects.PIPELINE_MS;
            for (Rules rules : timeline.rules(sinceMs, firedMs)) {
                deadlineMs = Math.max(deadlineMs, deadline.after(rules, heardMs));
            }
            // A time that had passed before it was scheduled is no missed run.
            for (CheckTimeline.Change edit : timeline.changes(CheckAction.Kind.EDIT)) {
                if (edit.action().rules().scheduled() && edit.latestMs() >= sinceMs && edit.earliestMs() <= firedMs) {
                    deadlineMs =
                            Math.max(deadlineMs, deadline.after(edit.action().rules(), edit.latestMs()));
                }
            }
            deadlineMs = Math.max(deadlineMs, reprievedMs(timeline, beforeMs));
        } while (deadlineMs > beforeMs && deadlineMs < NEVER);
        return Math.min(deadlineMs + timeline.faultEffects.dateErrorMs(sinceMs, deadlineMs), NEVER);
    }

    /** The end of the longest reprieve that a window which began by the given time can have given. */
    private static long reprievedMs(CheckTimeline timeline, long byMs) {
        long untilMs = 0;
        for (Span window : timeline.faultEffects.mayBeBlind.list()) {
            if (window.fromMs() <= byMs) {
                for (Rules rules : timeline.rules(0, byMs + FaultEffects.PIPELINE_MS)) {
                    untilMs = Math.max(
                            untilMs, window.untilMs() + rules.periodMs() + rules.graceMs() + rules.runTimeoutMs());
                }
            }
        }
        return untilMs;
    }
}
