package io.pingwheel.core.check;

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
}
