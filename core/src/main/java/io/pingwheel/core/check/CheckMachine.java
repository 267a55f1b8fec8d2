package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import java.util.ArrayList;
import java.util.List;

/**
 * The state machine of a check. It takes one step, a pure function from rules, state, input and time to {@link Effects},
 * and is then thrown away. Each step ends by dealing with whatever has fallen due, so the state that it leaves never
 * has a wake time at or before the step's.
 *
 * <p>The caller keeps time in order: before a step at time t, it calls {@link #wake} for a wake time at or before t.
 */
public final class CheckMachine {
    private static final byte[] NO_BODY = {};

    private final CheckRules rules;
    private final Tuning tuning;
    private final Draft check;
    private final Announcer announcer;
    private final Surroundings around;
    private final long nowMs;

    public CheckMachine(CheckRules rules, CheckState state, Surroundings around, long nowMs) {
        this.rules = rules;
        this.around = around;
        this.nowMs = nowMs;
        tuning = rules.tuning();
        check = new Draft(rules, state);
        announcer = new Announcer(check, around, nowMs);
        if (check.snooze != null && ReleaseOneSnooze.isIn(state)) {
            ReleaseOneSnooze.convert(check, check.snooze, announcer, nowMs);
        }
    }

    /** Whether a held alert still has to wait for a check above this one. If not, {@link #wake} sends it. */
    public static boolean isHeldByParent(CheckState state, Surroundings around, long nowMs) {
        return Parent.anyHolds(around.ancestors(), state.downSinceMs(), state.lastSuccessMs(), nowMs);
    }

    public Effects ping(Ping ping) {
        // A snooze ends by itself, so manual_resume does not apply to it.
        Signal signal = rules.classify(ping, check.snooze == null ? check.status : Status.NEW);
        check.pingCount++;
        check.lastExitStatus = ping.exitStatus();
        if (signal == Signal.START && !check.endedRuns.absorbStart(ping.runId(), nowMs)) {
            check.runs.start(new Run(nowMs, ping.runId()));
        } else if (signal.endsRun()) {
            signal = endRun(ping, signal);
        }
        boolean hasBody = ping.body().length > 0;
        check.logged = new LoggedPing(
                check.pingCount, nowMs, (hasBody ? ping.withBody(NO_BODY) : ping).withSignal(signal), hasBody);
        return finish();
    }

    /** Time has passed, or the surroundings have changed. A flip is dated at its deadline. */
    public Effects wake() {
        finish();
        announcer.review(nowMs);
        return check.effects();
    }

    /** Snoozes until the given time, or with {@link Millis#NONE} pauses until a ping or a resumption. */
    public Effects pause(long untilMs) {
        check.snooze = untilMs == Millis.NONE ? null : new Extras.Snooze(Math.max(untilMs, nowMs));
        if (untilMs == Millis.NONE && check.status != Status.PAUSED) {
            announcer.keepIncidentOpen();
            check.runs.clear();
            check.flip(Status.PAUSED, nowMs);
        }
        return finish();
    }

    /** Ends a snooze just as its expiry does. A paused check starts over as new, and waits for its first ping. */
    public Effects resume() {
        if (check.snooze != null) {
            check.snooze = new Extras.Snooze(Math.min(check.snooze.untilMs(), nowMs));
        } else if (check.status == Status.PAUSED) {
            check.runs.clear();
            check.lastPingMs = Millis.NONE;
            check.flip(Status.NEW, nowMs);
            awaitFirstPing(nowMs);
        }
        return finish();
    }

    /** Fits the state to rules that are new or have just changed. A shorter period may put the deadline in the past. */
    public Effects edit() {
        if (check.status == Status.NEW && check.lastPingMs == Millis.NONE) {
            awaitFirstPing(nowMs);
        }
        long fromMs = check.countFromMs == Millis.NONE ? check.lastPingMs : check.countFromMs;
        if ((check.status == Status.UP || check.status == Status.NEW) && fromMs != Millis.NONE) {
            long oldDueMs = check.dueMs;
            check.expectAfter(fromMs);
            if (rules.timing().schedule() != null && check.dueMs <= nowMs) {
                // A time that had passed before it was scheduled is no missed run. A run that was late already stays
                // so.
                check.dueMs = oldDueMs <= nowMs
                        ? Math.max(oldDueMs, check.dueMs)
                        : rules.timing().dueAfter(nowMs);
            }
        }
        announcer.rulesChanged();
        return finish();
    }

    private Effects finish() {
        Effects effects = check.effects();
        while (effects.state().wakeMs(rules) <= nowMs) {
            CheckState state = effects.state();
            long atMs = state.wakeMs(rules);
            if (check.snooze != null && atMs == check.snooze.untilMs()) {
                endSnooze(atMs);
            } else if (atMs == state.deadlineMs(rules)) {
                timeOut(state.runDeadlineMs(rules) <= state.pingDeadlineMs(rules), atMs);
            } else {
                announcer.review(atMs);
            }
            effects = check.effects();
        }
        return effects;
    }

    /** Starts or stops the wait for the first ping of a new check, as its rules say. A wait that has begun goes on. */
    private void awaitFirstPing(long fromMs) {
        if (tuning.expectFirstPing() && rules.monitor() == null) {
            if (check.countFromMs == Millis.NONE) {
                check.expectAfter(fromMs);
            }
        } else if (check.failures == 0 || check.pingCount == 0) {
            // A check whose first run started and timed out is watched without this rule too.
            check.failures = 0;
            check.countFromMs = Millis.NONE;
            check.dueMs = Millis.NONE;
        }
    }

    /** Gives the signal that the ping is taken for. */
    private Signal endRun(Ping ping, Signal signal) {
        long previousSuccessMs = check.lastSuccessMs;
        boolean repeated = check.endedRuns.has(ping.runId(), nowMs);
        OpenRuns.Ended ended = check.runs.end(ping.runId(), signal == Signal.FAIL);
        check.endedRuns.end(ping.runId(), ended.startMs() != Millis.NONE, nowMs);
        boolean measured = ping.durationMs() == Millis.NONE && ended.startMs() != Millis.NONE;
        long durationMs = measured ? nowMs - ended.startMs() : ping.durationMs();
        check.lastPingMs = nowMs; // A run that is still open may be one whose end went unheard.
        check.reprieve = check.runs.latest() == null ? null : check.reprieve;
        check.lastDurationMs = durationMs;
        long minMs = Millis.ofSeconds(tuning.minDurationSeconds());
        if (signal == Signal.FAIL || durationMs < minMs) {
            Cause failure = ping.isPoll() ? new Cause.PollFailed() : new Cause.Failed(ping.exitStatus());
            fail(signal == Signal.FAIL ? failure : new Cause.TooFast(durationMs, minMs), ended.counted());
            return Signal.FAIL;
        }
        check.lastSuccessMs = nowMs;
        if (!repeated) {
            dropRunsWhoseEndWentUnheard(Math.min(ended.startMs(), nowMs));
        }
        succeed(previousSuccessMs);
        long maxMs = Millis.ofSeconds(tuning.maxDurationSeconds());
        if (maxMs != 0 && durationMs != Millis.NONE && durationMs > maxMs && check.status == Status.UP) {
            announcer.slow(new Cause.TooSlow(durationMs, maxMs));
        }
        return Signal.SUCCESS;
    }

    /**
     * A run that started at the given time has succeeded, so the job works. An earlier run that is still open and has lived
     * through a blind window has most likely ended in it, and no second end will come.
     */
    private void dropRunsWhoseEndWentUnheard(long laterStartMs) {
        if (check.runs.latest() == null) {
            return;
        }
        List<BlindWindow> windows = new ArrayList<>(around.blindWindows());
        if (check.reprieve != null) {
            // The shard may have forgotten this window, and never knew one that came with an import.
            windows.add(check.reprieve.window());
        }
        if (check.runs.dropUnheard(laterStartMs, windows)) {
            // A run that is still open gets its own reprieve when its time is up.
            check.reprieve = null;
        }
    }

    private void succeed(long previousSuccessMs) {
        check.failures = 0;
        int successes = 0;
        if (check.status == Status.DOWN || check.incidentSinceMs != Millis.NONE) {
            successes = check.successes > 0 && isNextRunOnTime(previousSuccessMs) ? check.successes + 1 : 1;
            if (successes >= tuning.recoveryThreshold()) {
                successes = 0;
                announcer.up();
            }
        }
        if (check.status == Status.DOWN && successes > 0) {
            check.successes = successes;
            return;
        }
        if (check.status == Status.DOWN && rules.timesRunsApart()) {
            // Runs that became overdue during the outage were not timed, and count as part of it.
            check.runs.dropStartedUntil(nowMs - rules.runLimitMs());
        }
        if (check.status != Status.UP) {
            check.flip(Status.UP, nowMs);
        }
        // After a pause the first success brings the check up, while its incident still waits for enough of them.
        check.successes = successes;
        check.expectAfter(nowMs);
    }

    /** A down check has no deadline, so a run that it missed between two successes shows only now. */
    private boolean isNextRunOnTime(long previousSuccessMs) {
        long runMs = rules.timesRunsApart() ? rules.runLimitMs() : 0;
        return nowMs
                <= Millis.plus(rules.dueAfter(previousSuccessMs), rules.timing().graceMs() + runMs);
    }

    private void fail(Cause cause, boolean counted) {
        check.successes = 0;
        if (check.status != Status.DOWN && (counted || !countFailure(cause, Flip.Reason.FAIL, Millis.NONE, nowMs))) {
            check.expectAfter(nowMs);
        }
    }

    private void timeOut(boolean ofRun, long atMs) {
        long expectedMs = ofRun ? check.runs.oldest().startMs() : check.dueMs;
        Flip.Reason reason = ofRun ? Flip.Reason.UNFINISHED : Flip.Reason.MISSED;
        Cause cause = ofRun ? new Cause.Unfinished(expectedMs) : new Cause.Missed(expectedMs);
        Reprieve reprieve = Reprieve.at(atMs, expectedMs, check, around.blindWindows());
        if (reprieve != null && reprieve.untilMs() > atMs) {
            check.reprieve = reprieve;
            return;
        }
        check.successes = 0;
        boolean reprieved = check.reprieve != null;
        check.reprieve = null;
        if (!countFailure(
                reprieve == null ? cause : new Cause.Unheard(cause, reprieve.window()), reason, expectedMs, atMs)) {
            check.record(check.status, reason, expectedMs, atMs);
            // A run that started late and is still going is the one that was missed, and must not count twice.
            if (ofRun || !rules.timesRunsApart()) {
                check.runs.retireOldest();
            }
            // A run that was overdue in an outage is timed again later. No miss may be dated before the recovery.
            long fromMs = ofRun || reprieved ? atMs : expectedMs;
            check.expectAfter(ofRun && check.lastPingMs != Millis.NONE ? Math.max(fromMs, check.lastPingMs) : fromMs);
        }
    }

    /** Gives whether this failure took the check down. If not, a paused check is watched from now on. */
    private boolean countFailure(Cause cause, Flip.Reason reason, long expectedMs, long atMs) {
        int failures = check.failures + 1;
        if (failures >= tuning.failureThreshold()) {
            check.flip(Status.DOWN, reason, expectedMs, atMs);
            announcer.down(failures == 1 ? cause : new Cause.InARow(cause, failures), atMs);
            return true;
        }
        if (check.status == Status.PAUSED) {
            check.flip(Status.NEW, atMs);
        }
        check.failures = failures;
        return false;
    }

    /** A check that is down alerts, or reminds its channels. One that was paused before the snooze is watched again. */
    private void endSnooze(long atMs) {
        check.snooze = null;
        if (check.status == Status.DOWN) {
            check.reviewAtMs = atMs;
        } else if (check.status == Status.PAUSED && check.incidentSinceMs != Millis.NONE) {
            check.flip(Status.DOWN, Flip.Reason.FAIL, Millis.NONE, atMs);
            announcer.down(new Cause.StillFailing(), atMs);
        } else if (check.status == Status.PAUSED) {
            check.flip(check.statusWhenWatched(), atMs);
            if (check.lastPingMs == Millis.NONE) {
                awaitFirstPing(atMs);
            } else {
                // Its job may have been stopped for the pause, so it gets a whole period.
                check.expectAfter(atMs);
            }
        }
    }
}
