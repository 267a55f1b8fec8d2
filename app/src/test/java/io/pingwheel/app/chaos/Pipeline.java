package io.pingwheel.app.chaos;

import io.pingwheel.embedded.support.DatabaseClients;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.Supplier;

/** Looks at the shards and the outbox in PostgreSQL, past all proxies. */
final class Pipeline implements AutoCloseable {
    private final Supplier<String> databaseUrl;
    private Connection connection;

    Pipeline(Supplier<String> databaseUrl) {
        this.databaseUrl = databaseUrl;
    }

    /** Whether every shard has a living owner, and this many evaluators own equal shares. */
    boolean isSpreadOver(int evaluators) {
        return holds(
                """
                SELECT count(*) = %d AND max(owned) - min(owned) <= 1 AND sum(owned) = (SELECT count(*) FROM shards)
                FROM (SELECT count(*) AS owned FROM shards JOIN evaluators e ON e.id = owner
                      WHERE lease_until > now() GROUP BY owner) shares"""
                        .formatted(evaluators));
    }

    /** Whether every shard has committed a sign of life from after this time. Redis shares the test's clock. */
    boolean hasPassed(long timeMs) {
        return holds("SELECT bool_and(coalesce(last_life_ms, 0) > " + timeMs + ") FROM shards");
    }

    boolean hasDeliveredAll() {
        return holds("SELECT NOT EXISTS (SELECT FROM outbox)");
    }

    /** Whether a query gives true. It connects anew after a restart of PostgreSQL. */
    boolean holds(String query) {
        try {
            if (connection == null || !connection.isValid(1)) {
                close();
                connection = DatabaseClients.jdbc(databaseUrl.get());
            }
            try (Statement statement = connection.createStatement();
                    ResultSet rows = statement.executeQuery(query)) {
                return rows.next() && rows.getBoolean(1);
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        try {
            if (connection != null) {
                connection.close();
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
