package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The state machine of a check. Each public method is one step: a pure function from rules, state, input and time to
 * {@link Effects}.
 *
 * <p>The caller keeps time in order: before any step at time t, it calls {@link #expire} for a deadline at or before t.
 */
public final class CheckMachine {
    private static final byte[] NO_BODY = {};

    private final CheckRules rules;
    private final List<Flip> flips = new ArrayList<>(0);
    private final List<Alert> alerts = new ArrayList<>(0);
    private @Nullable LoggedPing logged;

    private Status status;
    private long pingCount;
    private long lastPingMs;
    private long lastSuccessMs;
    private long dueMs;
    private @Nullable Run run;
    private long lastDurationMs;
    private int lastExitStatus;
    private long downSinceMs;

    private CheckMachine(CheckRules rules, CheckState state) {
        this.rules = rules;
        status = state.status();
        pingCount = state.pingCount();
        lastPingMs = state.lastPingMs();
        lastSuccessMs = state.lastSuccessMs();
        dueMs = state.dueMs();
        run = state.run();
        lastDurationMs = state.lastDurationMs();
        lastExitStatus = state.lastExitStatus();
        downSinceMs = state.downSinceMs();
    }

    public static Effects ping(CheckRules rules, CheckState state, Ping ping, long nowMs) {
        CheckMachine machine = new CheckMachine(rules, state);
        machine.receive(ping.withSignal(rules.classify(ping, state.status())), nowMs);
        return machine.effects();
    }

    /** Takes the check down if its deadline has passed. The flip is dated at the deadline. */
    public static Effects expire(CheckRules rules, CheckState state, long nowMs) {
        CheckMachine machine = new CheckMachine(rules, state);
        long deadlineMs = state.deadlineMs(rules);
        if (deadlineMs <= nowMs) {
            Run run = state.run();
            Cause cause = run != null && run.startMs() == state.graceStartMs()
                    ? new Cause.Unfinished(run.startMs())
                    : new Cause.Missed(state.dueMs());
            machine.goDown(Flip.Reason.TIMEOUT, cause, deadlineMs);
        }
        return machine.effects();
    }

    public static Effects pause(CheckRules rules, CheckState state, long nowMs) {
        CheckMachine machine = new CheckMachine(rules, state);
        if (state.status() != Status.PAUSED) {
            machine.run = null;
            machine.flip(Status.PAUSED, Flip.Reason.NONE, nowMs);
        }
        return machine.effects();
    }

    /** A paused check starts over as new, and waits for its first ping. */
    public static Effects resume(CheckRules rules, CheckState state, long nowMs) {
        CheckMachine machine = new CheckMachine(rules, state);
        if (state.status() == Status.PAUSED) {
            machine.run = null;
            machine.lastPingMs = Millis.NONE;
            machine.flip(Status.NEW, Flip.Reason.NONE, nowMs);
        }
        return machine.effects();
    }

    /** Fits the state to rules that have just changed. The new deadline may lie in the past. */
    public static Effects edit(CheckRules rules, CheckState state) {
        CheckMachine machine = new CheckMachine(rules, state);
        if (state.status() == Status.UP) {
            machine.dueMs = rules.timing().dueAfter(state.lastPingMs());
        }
        return machine.effects();
    }

    private void receive(Ping ping, long nowMs) {
        pingCount++;
        lastExitStatus = ping.exitStatus();
        boolean hasBody = ping.body().length > 0;
        logged = new LoggedPing(pingCount, nowMs, hasBody ? ping.withBody(NO_BODY) : ping, hasBody);
        switch (ping.signal()) {
            case START -> run = new Run(nowMs, ping.runId());
            case SUCCESS -> succeed(ping, nowMs);
            case FAIL -> fail(ping, nowMs);
            case LOG, IGNORED -> {}
        }
    }

    private void succeed(Ping ping, long nowMs) {
        endRun(ping, nowMs);
        if (status == Status.DOWN) {
            alert(AlertEvent.UP, new Cause.Recovered(downSinceMs), nowMs);
        }
        if (status != Status.UP) {
            flip(Status.UP, Flip.Reason.NONE, nowMs);
        }
        lastSuccessMs = nowMs;
        dueMs = rules.timing().dueAfter(nowMs);
    }

    private void fail(Ping ping, long nowMs) {
        endRun(ping, nowMs);
        if (status != Status.DOWN) {
            goDown(Flip.Reason.FAIL, new Cause.Failed(ping.exitStatus()), nowMs);
        }
    }

    private void endRun(Ping ping, long nowMs) {
        lastPingMs = nowMs;
        lastDurationMs = ping.durationMs();
        if (run == null) {
            return;
        }
        boolean sameRun = Objects.equals(run.id(), ping.runId());
        if (sameRun && lastDurationMs == Millis.NONE) {
            lastDurationMs = nowMs - run.startMs();
        }
        // The success of another run says nothing about the one that is being timed.
        if (sameRun || ping.runId() == null || ping.signal() == Signal.FAIL) {
            run = null;
        }
    }

    private void goDown(Flip.Reason reason, Cause cause, long atMs) {
        flip(Status.DOWN, reason, atMs);
        alert(AlertEvent.DOWN, cause, atMs);
    }

    private void flip(Status to, Flip.Reason reason, long atMs) {
        flips.add(new Flip(atMs, status, to, reason, pingCount));
        status = to;
        dueMs = Millis.NONE;
        downSinceMs = to == Status.DOWN ? atMs : Millis.NONE;
    }

    private void alert(AlertEvent event, Cause cause, long atMs) {
        alerts.add(new Alert(event, atMs, cause, lastSuccessMs, pingCount, lastExitStatus));
    }

    private Effects effects() {
        CheckState state = new CheckState(
                status, pingCount, lastPingMs, lastSuccessMs, dueMs, run, lastDurationMs, lastExitStatus, downSinceMs);
        return new Effects(state, logged, flips, alerts);
    }
}
