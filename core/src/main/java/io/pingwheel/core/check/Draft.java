package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.ping.LoggedPing;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A check's state while one step changes it, with the flips and alerts that the step has made so far. */
final class Draft {
    final CheckRules rules;
    final OpenRuns runs;
    final EndedRuns endedRuns;
    Status status;
    long pingCount;
    long lastPingMs;
    long lastSuccessMs;
    long dueMs;
    long lastDurationMs;
    int lastExitStatus;
    long downSinceMs;
    int failures;
    int successes;
    long countFromMs;

    @Nullable
    Cause held;

    long reviewAtMs;
    long incidentSinceMs;
    Extras.@Nullable Snooze snooze;

    @Nullable
    Reprieve reprieve;

    @Nullable
    LoggedPing logged;

    private final List<Flip> flips = new ArrayList<>(0);
    private final List<Alert> alerts = new ArrayList<>(0);

    Draft(CheckRules rules, CheckState state) {
        this.rules = rules;
        runs = new OpenRuns(rules, state);
        endedRuns = new EndedRuns(rules, state);
        status = state.status();
        pingCount = state.pingCount();
        lastPingMs = state.lastPingMs();
        lastSuccessMs = state.lastSuccessMs();
        dueMs = state.dueMs();
        lastDurationMs = state.lastDurationMs();
        lastExitStatus = state.lastExitStatus();
        downSinceMs = state.downSinceMs();
        Extras extras = state.extras();
        failures = extras.failures();
        successes = extras.successes();
        countFromMs = extras.countFromMs();
        held = extras.held();
        reviewAtMs = extras.reviewAtMs();
        snooze = extras.snooze();
        reprieve = extras.reprieve();
        incidentSinceMs = extras.incidentSinceMs();
    }

    /** Changes the status, and forgets all that belonged to the old one. A snooze and an incident outlast it. */
    void flip(Status to, Flip.Reason reason, long expectedMs, long atMs) {
        record(to, reason, expectedMs, atMs);
        status = to;
        dueMs = Millis.NONE;
        downSinceMs = to == Status.DOWN ? atMs : Millis.NONE;
        failures = 0;
        successes = 0;
        countFromMs = Millis.NONE;
        held = null;
        reviewAtMs = Millis.NONE;
        reprieve = null;
    }

    void flip(Status to, long atMs) {
        flip(to, Flip.Reason.NONE, Millis.NONE, atMs);
    }

    /** Adds to the history without changing anything. */
    void record(Status to, Flip.Reason reason, long expectedMs, long atMs) {
        flips.add(new Flip(atMs, status, to, reason, expectedMs, pingCount));
    }

    /** Expects the next ping as if there had been one at the given time. */
    void expectAfter(long timeMs) {
        countFromMs = timeMs == lastPingMs ? Millis.NONE : timeMs;
        dueMs = rules.dueAfter(timeMs);
    }

    /** The status of a check that is watched again without a verdict. */
    Status statusWhenWatched() {
        return lastSuccessMs == Millis.NONE || lastPingMs == Millis.NONE ? Status.NEW : Status.UP;
    }

    void alert(AlertEvent event, Cause cause, long atMs) {
        alerts.add(new Alert(event, atMs, cause, lastSuccessMs, pingCount, lastExitStatus));
    }

    CheckState state() {
        Extras extras = new Extras(
                failures,
                successes,
                countFromMs,
                runs.earlier(),
                runs.timedOut(),
                held,
                reviewAtMs,
                snooze,
                reprieve,
                incidentSinceMs,
                endedRuns.list());
        return new CheckState(
                status,
                pingCount,
                lastPingMs,
                lastSuccessMs,
                dueMs,
                runs.latest(),
                lastDurationMs,
                lastExitStatus,
                downSinceMs,
                extras.equals(Extras.NONE) ? Extras.NONE : extras);
    }

    Effects effects() {
        return new Effects(state(), logged, flips, alerts);
    }
}
