package io.pingwheel.store.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.SocketAddress;
import java.net.SocketTimeoutException;
import java.net.URLEncoder;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Properties;
import org.postgresql.Driver;
import org.postgresql.PGConnection;
import org.postgresql.PGProperty;

/** A blocking connection to one address, and what the server there said about itself. */
record JdbcSession(Connection connection, FoundServer server) implements AutoCloseable {
    static JdbcSession open(Login login, DatabaseHost host, SocketAddress address) throws SQLException {
        Properties properties = properties(login, host);
        try (JdbcSockets sockets = new JdbcSockets(login, address, properties)) {
            String url = "jdbc:postgresql://" + (host.isSocket() ? "localhost" : host) + "/"
                    + URLEncoder.encode(login.database(), UTF_8);
            Connection connection = requireNonNull(new Driver().connect(url, properties));
            try (Statement statement = connection.createStatement()) {
                statement.execute(FoundServer.QUESTION + login.session().setSearchPath());
                ResultSet row = statement.getResultSet();
                row.next();
                // A pooler makes up the process number that it gives at the start.
                boolean pooled =
                        row.getInt(3) != connection.unwrap(PGConnection.class).getBackendPID();
                // A migration may take any time.
                connection.setNetworkTimeout(Runnable::run, 0);
                return new JdbcSession(
                        connection,
                        new FoundServer(
                                host, address, sockets.tlsInUse(), row.getString(1), row.getBoolean(2), pooled));
            } catch (SQLException e) {
                connection.close();
                throw e;
            }
        }
    }

    /** Whether the server leaves a query without an answer or an error for the given time. */
    boolean staysSilentFor(Duration time) {
        try (Statement statement = connection.createStatement()) {
            connection.setNetworkTimeout(Runnable::run, (int) time.toMillis());
            statement.execute("SELECT 1");
            return false;
        } catch (SQLException e) {
            return e.getCause() instanceof SocketTimeoutException;
        }
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            // If closing fails, the connection is broken already.
        }
    }

    private static Properties properties(Login login, DatabaseHost host) {
        Properties properties = new Properties();
        PGProperty.USER.set(properties, login.user());
        PGProperty.PASSWORD.set(properties, login.password());
        PGProperty.APPLICATION_NAME.set(properties, login.session().applicationName());
        // With this, the application's name goes into the first message and costs no statement.
        PGProperty.ASSUME_MIN_SERVER_VERSION.set(properties, "9.4");
        if (!login.session().startupOptions().isEmpty()) {
            PGProperty.OPTIONS.set(properties, login.session().startupOptions());
        }
        int seconds = (int) login.connectTimeMax().toSeconds();
        PGProperty.CONNECT_TIMEOUT.set(properties, seconds);
        PGProperty.SOCKET_TIMEOUT.set(properties, seconds);
        PGProperty.TCP_KEEP_ALIVE.set(properties, true);
        // A pooler in transaction mode would leave named statements in other clients' sessions.
        PGProperty.PREPARE_THRESHOLD.set(properties, 0);
        if (host.isSocket()) {
            // As in libpq, a Unix socket is never encrypted.
            PGProperty.SSL_MODE.set(properties, TlsOptions.Mode.DISABLE.text());
        } else {
            PGProperty.SSL_MODE.set(properties, login.tls().mode().text());
            PGProperty.SSL_NEGOTIATION.set(properties, login.tls().direct() ? "direct" : "postgres");
            PGProperty.CHANNEL_BINDING.set(properties, login.tls().channelBinding());
        }
        return properties;
    }
}
