package io.pingwheel.store.postgres;

import io.pingwheel.store.Trouble;
import java.sql.SQLException;
import java.util.Arrays;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationInfoService;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.postgresql.ds.PGSimpleDataSource;

/** Compares a database's schema with this release's, and builds earlier ones. It blocks. */
public final class Schema {
    private final PGSimpleDataSource source;

    /** How a stored schema stands to this release. */
    public enum Fit {
        ABSENT,
        OLDER,
        CURRENT,
        NEWER,
        /** A migration failed, or was not the one that this release has. */
        ALTERED
    }

    public Schema(DatabaseUrl url) throws SQLException {
        source = url.dataSource();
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
            throw new SQLException(Trouble.describe(e), e);
        }
    }

    /** Migrates up to a version and no further. Gives false, and does nothing, if this release does not have it. */
    public boolean migrateTo(String version) throws SQLException {
        try {
            boolean known = Arrays.stream(flyway().load().info().all())
                    .map(MigrationInfo::getVersion)
                    .anyMatch(each -> String.valueOf(each).equals(version));
            if (known) {
                flyway().target(version).load().migrate();
            }
            return known;
        } catch (FlywayException e) {
            throw new SQLException(Trouble.describe(e), e);
        }
    }

    private FluentConfiguration flyway() {
        return Flyway.configure().dataSource(source);
    }
}
