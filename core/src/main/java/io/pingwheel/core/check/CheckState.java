package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import io.pingwheel.core.ping.Ping;
import org.jspecify.annotations.Nullable;

/**
 * What pings and time have made of a check. Times and durations are {@link Millis#NONE} where there is none.
 *
 * @param lastPingMs the latest success or failure
 * @param dueMs when the next ping is due; only an up check has one
 * @param lastExitStatus that of the latest ping of any kind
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
        long downSinceMs) {
    public static final CheckState NEW = new CheckState(
            Status.NEW, 0, Millis.NONE, Millis.NONE, Millis.NONE, null, Millis.NONE, Ping.NO_EXIT_STATUS, Millis.NONE);

    /** When the grace time begins: at the due time or at the start of a run, whichever is earlier. */
    public long graceStartMs() {
        return run == null || status == Status.DOWN ? dueMs : Math.min(dueMs, run.startMs());
    }

    /** When the check goes down unless a ping comes first. */
    public long deadlineMs(CheckRules rules) {
        return Millis.plus(graceStartMs(), rules.timing().graceMs());
    }

    public DisplayedStatus displayed(CheckRules rules, long nowMs) {
        if (nowMs >= deadlineMs(rules)) {
            return DisplayedStatus.DOWN;
        }
        return switch (status) {
            case NEW -> DisplayedStatus.NEW;
            case UP -> nowMs >= dueMs ? DisplayedStatus.GRACE : DisplayedStatus.UP;
            case DOWN -> DisplayedStatus.DOWN;
            case PAUSED -> DisplayedStatus.PAUSED;
        };
    }
}
