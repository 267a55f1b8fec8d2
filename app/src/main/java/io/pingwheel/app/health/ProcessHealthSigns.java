package io.pingwheel.app.health;

import io.pingwheel.ingest.Admission;
import io.pingwheel.notifier.delivery.NotifierVerticle;
import io.pingwheel.store.health.HealthSigns;
import io.pingwheel.store.health.Stoppage;
import io.pingwheel.store.postgres.DatabaseUrl;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Gathers what this process's roles know from their own work. Any thread may ask. */
public record ProcessHealthSigns(Admission admission, Optional<NotifierVerticle> notifier, DatabaseUrl database)
        implements Supplier<HealthSigns> {
    private static final long NOTIFIER_STUCK_MS_MAX = 10_000;

    @Override
    public HealthSigns get() {
        Set<Stoppage> stoppages = EnumSet.noneOf(Stoppage.class);
        if (admission.isAnyBacklogFull()) {
            stoppages.add(Stoppage.BACKLOG_FULL);
        }
        if (notifier.isPresent() && notifier.get().stuckForMs() > NOTIFIER_STUCK_MS_MAX) {
            stoppages.add(Stoppage.NOTIFIER_STUCK);
        }
        if (database.losesNotifications()) {
            stoppages.add(Stoppage.LISTEN_LOST);
        }
        return new HealthSigns(notifier.isPresent(), stoppages);
    }
}
