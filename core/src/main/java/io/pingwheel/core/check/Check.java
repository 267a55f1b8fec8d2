package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import java.util.List;
import java.util.UUID;

/**
 * A whole check, as readers see it.
 *
 * @param uuid the secret in its ping URL
 * @param channels where its alerts go
 */
public record Check(
        long id,
        UUID uuid,
        long projectId,
        UUID badgeKey,
        CheckSettings settings,
        CheckState state,
        List<UUID> channels) {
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
