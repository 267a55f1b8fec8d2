package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import java.util.List;
import java.util.UUID;

/**
 * A whole check, as readers see it.
 *
 * @param uuid the secret in its ping URL
 * @param channels where its alerts go
 * @param monitorSinceMs when its monitor, if it has one, was last set or resumed
 */
public record Check(
        long id,
        UUID uuid,
        long projectId,
        UUID badgeKey,
        CheckSettings settings,
        CheckState state,
        List<UUID> channels,
        long monitorSinceMs) {
    /** How long a poll's result may take to be stored before the poll counts as missing. */
    private static final long POLL_SLACK_MS = 10_000;

    /** For a check without a monitor, or when it is not known since when its monitor has been set. */
    public Check(
            long id,
            UUID uuid,
            long projectId,
            UUID badgeKey,
            CheckSettings settings,
            CheckState state,
            List<UUID> channels) {
        this(id, uuid, projectId, badgeKey, settings, state, channels, 0);
    }

    /**
     * When the poll was due whose result is missing, or {@link Millis#NONE} if none is. It follows from the clock, so it
     * shows whatever the cause, even with no evaluator alive.
     */
    public long unpolledSinceMs(long nowMs) {
        Monitor monitor = settings.rules().monitor();
        if (monitor == null
                || (state.status() == Status.PAUSED && state.extras().snooze() == null)) {
            return Millis.NONE;
        }
        long lastMs = state.lastPingMs();
        long dueMs = monitorSinceMs;
        if (lastMs != Millis.NONE) {
            // A step of the clock shifts a monitor's place in its interval, so a poll gets at least a whole interval.
            long afterIntervalMs = lastMs + Millis.ofSeconds(monitor.intervalSeconds());
            dueMs = Math.max(dueMs, Math.max(afterIntervalMs, monitor.nextPollMs(uuid, lastMs)));
        }
        return nowMs > dueMs + Millis.ofSeconds(monitor.timeoutSeconds()) + POLL_SLACK_MS ? dueMs : Millis.NONE;
    }

    public DisplayedStatus displayed(long nowMs) {
        return state.displayed(settings.rules(), nowMs);
    }

    /** Whether no run is due and its schedule has no time left, so that silence can never take it down again. */
    public boolean hasScheduleEnded(long nowMs) {
        CheckRules rules = settings.rules();
        if (rules.timing().schedule() == null || rules.monitor() != null || state.dueMs() != Millis.NONE) {
            return false;
        }
        return state.status() == Status.UP || rules.timing().dueAfter(nowMs) == Millis.NONE;
    }
}
