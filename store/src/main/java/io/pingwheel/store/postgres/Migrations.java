package io.pingwheel.store.postgres;

import io.pingwheel.store.Trouble;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Set;
import org.flywaydb.core.Flyway;
import org.postgresql.ds.PGSimpleDataSource;

/** Brings the schema up to date. It blocks, so it runs before any verticle. */
public final class Migrations {
    private static final int VERSION_MIN = 15;

    private Migrations() {}

    /** Whether the server did not answer, or is starting or stopping, as opposed to refusing the URL. */
    public static boolean isAway(SQLException failure) {
        boolean badCertificate = failure.getCause() instanceof javax.net.ssl.SSLException
                || Trouble.describe(failure).contains("could not be verified");
        return !badCertificate
                && Set.of("08001", "08006", "53300", "57P01", "57P03").contains(String.valueOf(failure.getSQLState()));
    }

    /**
     * Throws {@link SQLException} if the server cannot be reached or cannot be used, and {@link LaterSchemaException},
     * with nothing changed, if a later release has left a schema that this one cannot use. Gives what a running
     * process needs to notice the same later on.
     */
    public static SchemaCompatibility apply(DatabaseUrl url) throws SQLException {
        PGSimpleDataSource source = url.dataSource();
        // Flyway would report a refused connection in twenty lines.
        try (Connection connection = source.getConnection()) {
            int version = connection.getMetaData().getDatabaseMajorVersion();
            if (version < VERSION_MIN) {
                throw new SQLException("it is version " + version + ", and " + VERSION_MIN + " or later is needed");
            }
        }
        Schema schema = new Schema(url);
        schema.requireUsable();
        try {
            Flyway.configure().dataSource(source).load().migrate();
        } catch (org.flywaydb.core.api.FlywayException e) {
            throw new SQLException("its tables cannot be set up: " + Trouble.describe(e));
        }
        // Flyway may have waited for its lock while a later release was migrating.
        schema.requireUsable();
        return schema.compatibility();
    }
}
