package io.pingwheel.store.postgres;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import java.util.UUID;
import org.postgresql.PGConnection;

/** Finds out whether a notification gets from one connection to another, which it does not through every pooler. It blocks. */
public final class ListenProbe {
    static final String PROBLEM =
            "A connection pooler before PostgreSQL loses LISTEN, as PgBouncer does in transaction mode;"
                    + " use session mode or the server's own address, and restart Pingwheel";

    private static final int PATIENCE_MS = 1000;

    private ListenProbe() {}

    /** Gives a line for the operator if notifications are lost. Throws if there is no primary to ask. */
    public static Optional<String> problem(DatabaseUrl url) throws SQLException {
        String channel = "pingwheel_probe_" + UUID.randomUUID().toString().replace("-", "");
        try (Connection listener = url.connect();
                Statement listening = listener.createStatement();
                Connection sender = url.connect();
                Statement sending = sender.createStatement()) {
            listening.execute("LISTEN " + channel);
            sending.execute("NOTIFY " + channel);
            PGConnection inbox = listener.unwrap(PGConnection.class);
            boolean heard = inbox.getNotifications(PATIENCE_MS).length > 0;
            // However slow the link, a session delivers what it was sent before it answers another statement.
            listening.execute("SELECT 1");
            heard |= inbox.getNotifications().length > 0;
            listening.execute("UNLISTEN " + channel);
            return heard ? Optional.empty() : Optional.of(PROBLEM);
        }
    }

    /**
     * Warns of such a pooler, and makes the URL's connections do without lasting sessions. Throws if the URL names a schema,
     * since a statement could then run in another one.
     */
    static void adapt(DatabaseUrl url) throws SQLException {
        if (problem(url).isEmpty()) {
            return;
        }
        if (url.schema().filter(schema -> !schema.equals("public")).isPresent()) {
            throw new SQLException(PROBLEM + ". It also loses the schema that the URL names");
        }
        url.watch().noteSharedSessions();
    }
}
