package io.pingwheel.control.importing;

import io.pingwheel.core.report.ReportPeriod;
import io.pingwheel.store.importing.ImportedCheck;
import io.pingwheel.store.importing.ImportedProject;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where an import reads from. A source never writes, and throws {@code UnreadableSourceException} if it cannot read. */
public interface ImportSource {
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

    /** When it last heard from any job, or {@code Millis.NONE}. */
    long lastPingMs();

    long checkCount();

    List<Account> accounts();

    List<ImportedProject> projects();

    List<Integration> integrations();

    /** Oldest first. They are handed over one by one, since with their pings they may not fit in memory. */
    void forEachCheck(Consumer<ImportedCheck> each);
}
