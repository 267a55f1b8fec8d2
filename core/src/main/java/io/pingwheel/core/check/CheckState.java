package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import io.pingwheel.core.ping.Ping;
import org.jspecify.annotations.Nullable;

/**
 * What pings and time have made of a check. Times and durations are {@link Millis#NONE} where there is none.
 *
 * @param lastPingMs the latest success or failure
 * @param dueMs when the next ping is due; a check that is down or paused has none
 * @param run the latest open run
 * @param lastExitStatus the exit status of the latest ping of any kind
 */
public record CheckState(
        Status status,
        long pingCount,
        long lastPingMs,
        long lastSuccessMs,
        long dueMs,
        @Nullable Run run,
        long lastDurationMs,
        int lastExitStatus,
        long downSinceMs,
        Extras extras) {
    public static final CheckState NEW = new CheckState(
            Status.NEW,
            0,
            Millis.NONE,
            Millis.NONE,
            Millis.NONE,
            null,
            Millis.NONE,
            Ping.NO_EXIT_STATUS,
            Millis.NONE,
            Extras.NONE);

    /** When the grace time begins: at the due time or at the start of a run, whichever is earlier. */
    public long graceStartMs() {
        return run == null || status == Status.DOWN ? dueMs : Math.min(dueMs, run.startMs());
    }

    /** When the check misses a ping, or a run of it times out, unless a ping comes first. */
    public long deadlineMs(CheckRules rules) {
        long ownMs = Math.min(runDeadlineMs(rules), pingDeadlineMs(rules));
        return extras.reprieve() == null
                ? ownMs
                : Math.max(ownMs, extras.reprieve().untilMs());
    }

    /** When time alone next changes something. */
    public long wakeMs(CheckRules rules) {
        long ownMs = Math.min(deadlineMs(rules), extras.reviewAtMs());
        Extras.Snooze snooze = extras.snooze();
        if (snooze == null) {
            return ownMs;
        }
        return ReleaseOneSnooze.isIn(this) ? 0 : Math.min(ownMs, snooze.untilMs());
    }

    /** Whether it can be resumed. The API calls both kinds paused, though a snoozed check goes on having a status. */
    public boolean isPausedOrSnoozed() {
        return status == Status.PAUSED || extras.snooze() != null;
    }

    /** From when an up check is shown as late. A check with fewer failures than its threshold is late already. */
    public long lateFromMs(CheckRules rules) {
        if (status != Status.UP) {
            return Millis.NONE;
        }
        return extras.failures() > 0 ? 0 : awaitedMs(rules);
    }

    /** From when the check is shown as down, unless a ping comes first. */
    public long downFromMs(CheckRules rules) {
        if (status == Status.DOWN) {
            return 0;
        }
        return extras.failures() + 1 >= rules.tuning().failureThreshold() ? deadlineMs(rules) : Millis.NONE;
    }

    public DisplayedStatus displayed(CheckRules rules, long nowMs) {
        if (nowMs >= downFromMs(rules)) {
            return DisplayedStatus.DOWN;
        }
        return switch (status) {
            case NEW -> DisplayedStatus.NEW;
            case UP -> nowMs >= lateFromMs(rules) ? DisplayedStatus.GRACE : DisplayedStatus.UP;
            case DOWN -> DisplayedStatus.DOWN;
            case PAUSED -> DisplayedStatus.PAUSED;
        };
    }

    long pingDeadlineMs(CheckRules rules) {
        return Millis.plus(awaitedMs(rules), rules.timing().graceMs());
    }

    /** When the oldest open run times out. */
    long runDeadlineMs(CheckRules rules) {
        if (run == null || status == Status.DOWN) {
            return Millis.NONE;
        }
        Run oldest = extras.earlierRuns().isEmpty() ? run : extras.earlierRuns().get(0);
        return oldest.startMs() + rules.runLimitMs();
    }

    /** The due time, unless a run that has a time limit of its own has started since the last ping. */
    private long awaitedMs(CheckRules rules) {
        boolean started = run != null && (lastPingMs == Millis.NONE || run.startMs() >= lastPingMs);
        return started && rules.timesRunsApart() ? Millis.NONE : dueMs;
    }
}
