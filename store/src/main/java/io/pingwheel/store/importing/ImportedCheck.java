package io.pingwheel.store.importing;

import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.core.check.Effects;
import io.pingwheel.core.check.Flip;
import io.pingwheel.core.check.Handover;
import io.pingwheel.core.ping.LoggedPing;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A check with its history.
 *
 * @param pings newest first, with their bodies
 * @param flips oldest first
 */
public record ImportedCheck(
        UUID uuid,
        UUID project,
        UUID badgeKey,
        long createdMs,
        CheckSettings settings,
        CheckState state,
        List<LoggedPing> pings,
        List<Flip> flips,
        Set<UUID> channels) {
    /** Roughly what it takes in memory. */
    public long bytes() {
        return 1000L
                + settings.description().length()
                + 100L * flips.size()
                + pings.stream()
                        .mapToLong(logged -> 300L + logged.ping().body().length)
                        .sum();
    }

    public ImportedCheck settledAfter(BlindWindow gap) {
        Effects settled = Handover.settle(settings.rules(), state, gap);
        return new ImportedCheck(
                uuid,
                project,
                badgeKey,
                createdMs,
                settings,
                settled.state(),
                pings,
                Stream.concat(flips.stream(), settled.flips().stream()).toList(),
                channels);
    }
}
