package io.pingwheel.store.postgres;

import io.pingwheel.store.FailureLog;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfoService;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.jspecify.annotations.Nullable;

/** Compares a database's schema with this release's, and builds earlier ones. It blocks. */
public final class Schema {
    private final DatabaseUrl url;
    private @Nullable SchemaCompatibility compatibility;

    /** How a stored schema stands to this release. */
    public enum Fit {
        ABSENT,
        OLDER,
        CURRENT,
        /** A later release has migrated it. {@link #requireUsable} says whether this one may still use it. */
        NEWER,
        /** A migration failed, or was not the one that this release has. */
        ALTERED
    }

    /** All but {@link #migrateTo} works on a standby too. */
    public Schema(DatabaseUrl url) {
        this.url = url.orStandby();
    }

    /** Changes nothing. */
    public Fit fit() throws SQLException {
        try {
            Flyway flyway =
                    flyway().ignoreMigrationPatterns("*:pending", "*:future").load();
            MigrationInfoService info = flyway.info();
            if (info.current() == null) {
                return Fit.ABSENT;
            }
            if (!flyway.validateWithResult().validationSuccessful) {
                return Fit.ALTERED;
            }
            if (!info.current().getState().isResolved()) {
                return Fit.NEWER;
            }
            return info.pending().length > 0 ? Fit.OLDER : Fit.CURRENT;
        } catch (FlywayException e) {
            throw new SQLException(FailureLog.describe(e), Migrations.stateOf(e), e);
        }
    }

    /** Throws {@link LaterSchemaException} if a later release has left a schema that this one cannot use. */
    public void requireUsable() throws SQLException {
        // The connection comes first, so that a server that is away is reported by the driver and not by Flyway.
        try (Connection connection = url.connect()) {
            Optional<String> refusal = compatibility().refusal(connection);
            if (refusal.isPresent()) {
                throw new LaterSchemaException(refusal.get());
            }
        }
    }

    SchemaCompatibility compatibility() throws SQLException {
        if (compatibility == null) {
            try {
                compatibility = new SchemaCompatibility(
                        Arrays.stream(flyway().load().info().all())
                                .filter(migration -> migration.getState().isResolved())
                                .map(migration -> String.valueOf(migration.getVersion()))
                                .collect(Collectors.toUnmodifiableSet()));
            } catch (FlywayException e) {
                throw new SQLException(FailureLog.describe(e), Migrations.stateOf(e), e);
            }
        }
        return compatibility;
    }

    /** Migrates up to a version and no further. Gives false, and does nothing, if this release does not have it. */
    public boolean migrateTo(String version) throws SQLException {
        try {
            boolean known = compatibility().knownMigrations().contains(version);
            if (known) {
                flyway().target(version).load().migrate();
            }
            return known;
        } catch (FlywayException e) {
            throw new SQLException(FailureLog.describe(e), Migrations.stateOf(e), e);
        }
    }

    private FluentConfiguration flyway() {
        return Migrations.flyway(url);
    }
}
