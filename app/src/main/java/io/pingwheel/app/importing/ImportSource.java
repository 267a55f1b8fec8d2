package io.pingwheel.app.importing;

import io.pingwheel.core.report.ReportPeriod;
import io.pingwheel.store.importing.ImportedCheck;
import io.pingwheel.store.importing.ImportedProject;
import java.time.ZoneId;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where an import reads from. A source never writes, and throws {@link StartException} if it cannot read. */
public interface ImportSource extends AutoCloseable {
    /** An account, whose password and TOTP secret are as Healthchecks stores them. */
    record Account(
            String email,
            String password,
            @Nullable String totp,
            ZoneId zone,
            boolean operator,
            Optional<ReportPeriod> reports) {
        @Override
        public String toString() {
            return email;
        }
    }

    /** A channel, whose value is as Healthchecks stores it. */
    record Integration(
            UUID uuid, UUID project, String name, String kind, String value, boolean disabled, boolean verified) {
        String label() {
            return "Channel " + (name.isBlank() ? uuid : "'" + name + "'") + " (" + kind + ")";
        }

        @Override
        public String toString() {
            return label();
        }
    }

    /** When it last heard from any job, or {@link Millis#NONE}. */
    long lastPingMs();

    long checkCount();

    void accounts(Consumer<Account> each);

    void projects(Consumer<ImportedProject> each);

    void integrations(Consumer<Integration> each);

    /** Oldest first. Only the one at hand is in memory. */
    void checks(Consumer<ImportedCheck> each);

    @Override
    void close();
}
