package io.pingwheel.store.postgres;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.postgresql.copy.CopyManager;
import org.postgresql.core.BaseConnection;

/**
 * Copies whole tables out or in, in {@code COPY}'s text format and within one transaction. Tables and sequences are
 * found in the catalogue, so a migration needs no change here. It blocks.
 */
public final class TableCopy implements AutoCloseable {
    private final Connection connection;
    private final CopyManager copies;

    /** A table, with the columns that are not computed from others. */
    public record Table(String name, List<String> columns) {}

    private TableCopy(Connection connection) throws SQLException {
        this.connection = connection;
        copies = new CopyManager(connection.unwrap(BaseConnection.class));
    }

    /** All that is read comes from one snapshot. A standby will do. */
    public static TableCopy reading(DatabaseUrl url) throws SQLException {
        return open(url.orStandby(), "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY");
    }

    /** Triggers and foreign keys are off, so tables load in any order. That takes a superuser. */
    public static TableCopy writing(DatabaseUrl url) throws SQLException {
        return open(url, "SET LOCAL session_replication_role = replica");
    }

    public String schemaVersion() throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(
                        """
                        SELECT version FROM flyway_schema_history WHERE success AND version IS NOT NULL
                        ORDER BY installed_rank DESC LIMIT 1""")) {
            row.next();
            return row.getString(1);
        }
    }

    public List<Table> tables() throws SQLException {
        List<Table> tables = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(
                        """
                        SELECT relname, array_agg(attname::text ORDER BY attnum)
                        FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid
                        WHERE relnamespace = quote_ident(current_schema())::regnamespace AND relkind = 'r'
                          AND relname <> 'flyway_schema_history' AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
                        GROUP BY relname ORDER BY relname""")) {
            while (row.next()) {
                tables.add(new Table(
                        row.getString(1), List.of((String[]) row.getArray(2).getArray())));
            }
        }
        return tables;
    }

    /** The last value of each sequence that has been used. Sequences ignore snapshots, so none is behind its table. */
    public Map<String, Long> sequences() throws SQLException {
        Map<String, Long> values = new TreeMap<>();
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(
                        """
                        SELECT sequencename, last_value FROM pg_sequences
                        WHERE schemaname = current_schema() AND last_value IS NOT NULL""")) {
            while (row.next()) {
                values.put(row.getString(1), row.getLong(2));
            }
        }
        return values;
    }

    public void copyOut(Table table, OutputStream rows) throws SQLException, IOException {
        copies.copyOut("COPY " + quoted(table) + " TO STDOUT", rows);
    }

    /** Replaces the table's rows, since a migration may have put some there. */
    public void copyIn(Table table, InputStream rows) throws SQLException, IOException {
        execute("DELETE FROM " + Sql.identifier(table.name()));
        copies.copyIn("COPY " + quoted(table) + " FROM STDIN", rows);
    }

    public void setSequence(String name, long lastValue) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement("SELECT setval(quote_ident(?), ?)")) {
            statement.setString(1, name);
            statement.setLong(2, lastValue);
            statement.execute();
        }
    }

    /** Also gives the planner its statistics. */
    public void commit() throws SQLException {
        execute("ANALYZE");
        connection.commit();
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }

    private static TableCopy open(DatabaseUrl url, String setUp) throws SQLException {
        Connection connection = url.connect();
        try {
            connection.setAutoCommit(false);
            TableCopy copy = new TableCopy(connection);
            copy.execute(setUp);
            return copy;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    private static String quoted(Table table) {
        return table.columns().stream()
                .map(Sql::identifier)
                .collect(Collectors.joining(", ", Sql.identifier(table.name()) + " (", ")"));
    }
}
