package io.pingwheel.store.postgres;

import io.pingwheel.store.FailureLog;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.jspecify.annotations.Nullable;

/** Brings the schema up to date. It blocks, so it runs before any verticle. */
public final class Migrations {
    private static final int VERSION_MIN = 15;

    /** These SQLSTATEs mean no connection, too many connections, a shutdown or start, and a read-only server. */
    private static final Set<String> AWAY_STATES =
            Set.of("08001", "08006", "53300", "57P01", "57P02", "57P03", ServerSearch.READ_ONLY_STATE);

    /** PgBouncer gives one SQLSTATE for all its errors, so only their texts tell that its server is away. */
    private static final Pattern POOLER_IS_WAITING = Pattern.compile(
            "cannot connect|connect failed|lookup failed|login has been failing|conn crashed|_timeout|no more connections");

    /** Another process has just created the schema. */
    private static final Set<String> DUPLICATE_STATES = Set.of("23505", "42P06");

    private Migrations() {}

    /** Whether the server did not answer, is starting or stopping, or is no primary, as opposed to refusing the URL. */
    public static boolean isAway(SQLException failure) {
        String cause = FailureLog.describe(failure);
        boolean badCertificate =
                failure.getCause() instanceof javax.net.ssl.SSLException || cause.contains("could not be verified");
        String state = String.valueOf(failure.getSQLState());
        return !badCertificate
                && (AWAY_STATES.contains(state)
                        || (state.equals("08P01")
                                && POOLER_IS_WAITING.matcher(cause).find()));
    }

    /** Whether a server took the login, and is no primary. */
    public static boolean isReadOnly(SQLException failure) {
        return ServerSearch.READ_ONLY_STATE.equals(failure.getSQLState());
    }

    /**
     * Throws {@link SQLException} if the server cannot be reached or cannot be used, and {@link LaterSchemaException},
     * with nothing changed, if a later release has left a schema that this one cannot use. Gives what a running
     * process needs to notice the same later on.
     */
    public static SchemaCompatibility apply(DatabaseUrl url) throws SQLException {
        // Flyway would report a refused connection in twenty lines.
        try (Connection connection = url.connect()) {
            int version = connection.getMetaData().getDatabaseMajorVersion();
            if (version < VERSION_MIN) {
                throw new SQLException("it is version " + version + ", and " + VERSION_MIN + " or later is needed");
            }
        }
        ListenProbe.adapt(url);
        Optional<String> named = url.schema();
        if (named.isPresent()) {
            prepareSchema(url, named.get());
        }
        Schema schema = new Schema(url);
        schema.requireUsable();
        try {
            flyway(url).load().migrate();
        } catch (FlywayException e) {
            throw new SQLException("its tables cannot be set up: " + FailureLog.describe(e), stateOf(e));
        }
        // Flyway may have waited for its lock while a later release was migrating.
        schema.requireUsable();
        return schema.compatibility();
    }

    static FluentConfiguration flyway(DatabaseUrl url) {
        FluentConfiguration flyway = Flyway.configure().dataSource(url.dataSource());
        url.schema().ifPresent(flyway::defaultSchema);
        return flyway;
    }

    /** The schema is looked for first, since a user who was given one may have no right to create any. */
    private static void prepareSchema(DatabaseUrl url, String name) throws SQLException {
        try (Connection connection = url.connect();
                Statement statement = connection.createStatement()) {
            if (holds(connection, "SELECT to_regclass(quote_ident(?) || '.installation') IS NOT NULL", name)) {
                return;
            }
            // Release 1 ignored most ways to name a schema. Starting afresh would leave all its checks unwatched.
            if (holds(
                    connection,
                    """
                    SELECT EXISTS (SELECT FROM pg_tables WHERE schemaname = 'public' AND tablename = ?)
                       AND NOT EXISTS (SELECT FROM pg_tables
                                       WHERE schemaname = 'public' AND tablename = 'schema_compatibility')""",
                    "known_redis_servers")) {
                throw new SQLException("the URL names the schema " + name + ", but release 1 has its tables in public;"
                        + " take the schema out of the URL to go on with them,"
                        + " and add a second installation only after that");
            }
            if (!holds(connection, "SELECT EXISTS (SELECT FROM pg_namespace WHERE nspname = ?)", name)) {
                statement.execute("CREATE SCHEMA " + Sql.identifier(name));
            }
        } catch (SQLException e) {
            if (!DUPLICATE_STATES.contains(String.valueOf(e.getSQLState()))) {
                throw e;
            }
        }
    }

    static boolean holds(Connection connection, String query, String argument) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(query)) {
            statement.setString(1, argument);
            try (ResultSet row = statement.executeQuery()) {
                return row.next() && row.getBoolean(1);
            }
        }
    }

    /** The SQLSTATE behind a failure of Flyway, which tells a switchover in the middle of a start from a bad migration. */
    static @Nullable String stateOf(FlywayException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException refusal) {
                return refusal.getSQLState();
            }
        }
        return null;
    }
}
