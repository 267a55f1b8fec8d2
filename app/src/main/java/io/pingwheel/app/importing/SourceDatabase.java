package io.pingwheel.app.importing;

import io.pingwheel.app.process.StartException;
import io.pingwheel.core.Millis;
import io.pingwheel.core.Text;
import io.pingwheel.store.postgres.DatabaseUrl;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;

/** A read-only connection to Healthchecks' database, which hides how SQLite and PostgreSQL store Django's types. */
final class SourceDatabase implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SourceDatabase.class);
    private static final int FETCH_ROWS = 200;

    private final Connection connection;
    private final boolean sqlite;
    private final Map<String, PreparedStatement> statements = new HashMap<>();
    private final Map<String, Map<String, Integer>> columnsByQuery = new HashMap<>();

    /** Gets each row of a query, and says whether it wants more. */
    interface RowReader {
        boolean read(Values row) throws SQLException;
    }

    private SourceDatabase(Connection connection, boolean sqlite) {
        this.connection = connection;
        this.sqlite = sqlite;
    }

    /** It holds no lock between queries, which would keep a running Healthchecks from writing. */
    static SourceDatabase sqlite(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new StartException(
                    file + " is no file; SOURCE must be a SQLite file, a postgres:// URL or an https:// URL");
        }
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        config.setBusyTimeout(30_000);
        try {
            return new SourceDatabase(
                    config.createConnection(
                            "jdbc:sqlite:" + file.toAbsolutePath().toUri()),
                    true);
        } catch (SQLException e) {
            throw unreadable(e);
        }
    }

    /** All queries see one snapshot. The server may be a standby. */
    static SourceDatabase postgres(DatabaseUrl url) {
        url.warnings().forEach(warning -> LOG.warn("SOURCE: {}", warning));
        try {
            Connection connection = url.connectToSource();
            // The same few statements run for each check.
            connection.unwrap(PGConnection.class).setPrepareThreshold(5);
            connection.setAutoCommit(false);
            connection.setReadOnly(true);
            connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            return new SourceDatabase(connection, false);
        } catch (SQLException e) {
            throw unreadable(e);
        }
    }

    void query(String sql, RowReader reader, long... arguments) {
        try {
            PreparedStatement statement = statements.get(sql);
            if (statement == null) {
                statement = connection.prepareStatement(sql);
                statement.setFetchSize(FETCH_ROWS);
                statements.put(sql, statement);
            }
            for (int i = 0; i < arguments.length; i++) {
                statement.setLong(i + 1, arguments[i]);
            }
            try (ResultSet rows = statement.executeQuery()) {
                Values values = new Values(rows, columnsOf(sql, rows));
                boolean wantsMore = true;
                while (wantsMore && rows.next()) {
                    wantsMore = reader.read(values);
                }
            }
        } catch (SQLException | DateTimeException | IllegalArgumentException e) {
            throw unreadable(e);
        }
    }

    private Map<String, Integer> columnsOf(String sql, ResultSet rows) throws SQLException {
        Map<String, Integer> columns = columnsByQuery.computeIfAbsent(sql, first -> new HashMap<>());
        if (columns.isEmpty()) {
            ResultSetMetaData shape = rows.getMetaData();
            for (int i = 1; i <= shape.getColumnCount(); i++) {
                columns.put(shape.getColumnLabel(i), i);
            }
        }
        return columns;
    }

    private static StartException unreadable(Exception cause) {
        return new StartException("the source cannot be read as the " + "database of Healthchecks 3 or 4: "
                + Text.oneLine(String.valueOf(cause.getMessage())));
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw unreadable(e);
        }
    }

    /** The current row. */
    final class Values {
        private final ResultSet row;
        private final Map<String, Integer> columns;

        private Values(ResultSet row, Map<String, Integer> columns) {
            this.row = row;
            this.columns = columns;
        }

        /** Later releases of Healthchecks added some columns. */
        boolean has(String column) {
            return columns.containsKey(column);
        }

        /** Empty for NULL. */
        String text(String column) throws SQLException {
            String text = row.getString(index(column));
            return text == null ? "" : text.replace("\0", "");
        }

        long number(String column, long ifNull) throws SQLException {
            long number = row.getLong(index(column));
            return row.wasNull() ? ifNull : number;
        }

        long id(String column) throws SQLException {
            return row.getLong(index(column));
        }

        boolean flag(String column) throws SQLException {
            return row.getBoolean(index(column));
        }

        byte[] bytes(String column) throws SQLException {
            return Objects.requireNonNullElse(row.getBytes(index(column)), new byte[0]);
        }

        @Nullable
        UUID uuidOrNull(String column) throws SQLException {
            String hex = text(column).replace("-", "");
            return hex.length() != 32
                    ? null
                    : new UUID(HexFormat.fromHexDigitsToLong(hex, 0, 16), HexFormat.fromHexDigitsToLong(hex, 16, 32));
        }

        UUID uuid(String column) throws SQLException {
            return Optional.ofNullable(uuidOrNull(column))
                    .orElseThrow(() -> new SQLException("a row's " + column + " is no UUID"));
        }

        /** {@link Millis#NONE} for NULL. */
        long timeMs(String column) throws SQLException {
            if (!sqlite) {
                OffsetDateTime time = row.getObject(index(column), OffsetDateTime.class);
                return time == null ? Millis.NONE : time.toInstant().toEpochMilli();
            }
            String text = text(column);
            if (text.length() < 19) {
                return Millis.NONE;
            }
            // Millions of these pass by, and a formatter would take most of the import's time.
            long seconds = LocalDateTime.of(
                            part(text, 0, 4),
                            part(text, 5, 7),
                            part(text, 8, 10),
                            part(text, 11, 13),
                            part(text, 14, 16),
                            part(text, 17, 19))
                    .toEpochSecond(ZoneOffset.UTC);
            return seconds * 1000 + (text.length() >= 23 ? part(text, 20, 23) : 0);
        }

        /** For a column that {@link #span} selected; {@link Millis#NONE} for NULL. */
        long spanMs(String column) throws SQLException {
            long micros = number(column + "_us", Millis.NONE);
            return micros == Millis.NONE ? micros : micros / 1000;
        }

        private int index(String column) throws SQLException {
            Integer index = columns.get(column);
            if (index == null) {
                throw new SQLException("it has no column " + column + "; upgrade Healthchecks first");
            }
            return index;
        }
    }

    /** An item of a SELECT list that gives a duration in microseconds. */
    String span(String column) {
        return (sqlite ? column : "(extract(epoch FROM " + column + ") * 1000000)::bigint") + " AS " + column + "_us";
    }

    private static int part(String text, int from, int until) {
        return Integer.parseInt(text, from, until, 10);
    }
}
