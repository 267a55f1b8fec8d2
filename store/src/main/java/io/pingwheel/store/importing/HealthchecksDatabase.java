package io.pingwheel.store.importing;

import io.pingwheel.core.Millis;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;

/**
 * The queries of Healthchecks' database. It hides how SQLite and PostgreSQL store Django's types. Its methods block, and throw
 * {@link UnreadableSourceException}. Each query gives what a mapper makes of its rows.
 */
public final class HealthchecksDatabase {
    private static final int FETCH_ROWS = 200;

    private final Connection connection;
    private final boolean sqlite;
    private final Map<String, PreparedStatement> statements = new HashMap<>();
    private final Map<String, Map<String, Integer>> columnsByQuery = new HashMap<>();

    private interface Getter<T extends @Nullable Object> {
        T get(int index) throws SQLException;
    }

    private HealthchecksDatabase(Connection connection, boolean sqlite) {
        this.connection = connection;
        this.sqlite = sqlite;
    }

    /** It holds no lock between queries, since that would keep a running Healthchecks from writing. */
    public static HealthchecksDatabase sqlite(Connection connection) {
        return new HealthchecksDatabase(connection, true);
    }

    /** All queries see one snapshot. The server may be a standby. */
    public static HealthchecksDatabase postgres(Connection connection) throws SQLException {
        // The same few statements run for each check.
        connection.unwrap(PGConnection.class).setPrepareThreshold(5);
        connection.setAutoCommit(false);
        connection.setReadOnly(true);
        connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
        return new HealthchecksDatabase(connection, false);
    }

    /** {@link Millis#NONE} if there has been no ping. */
    public long lastPingMs() {
        List<Long> last = list("SELECT created FROM api_ping ORDER BY id DESC LIMIT 1", row -> row.timeMs("created"));
        return last.isEmpty() ? Millis.NONE : last.get(0);
    }

    public long checkCount() {
        return count("api_check");
    }

    /** The changes of status for which Healthchecks has yet to send alerts. */
    public long unsentFlipCount() {
        return count("api_flip WHERE processed IS NULL");
    }

    public <T> List<T> users(Function<Row, T> mapper) {
        return list(
                """
                SELECT u.email, u.password, u.is_active, u.is_superuser, p.totp, p.tz, p.reports, %s,
                    (SELECT count(*) FROM accounts_credential WHERE user_id = u.id) AS security_keys
                FROM auth_user u LEFT JOIN accounts_profile p ON p.user_id = u.id
                ORDER BY u.id"""
                        .formatted(duration("nag_period")),
                mapper);
    }

    public <T> List<T> projects(Function<Row, T> mapper) {
        return list(
                "SELECT p.*, u.email, u.is_active FROM accounts_project p JOIN auth_user u ON u.id = p.owner_id ORDER BY p.id",
                mapper);
    }

    public <T> List<T> members(long projectId, Function<Row, T> mapper) {
        return list(
                "SELECT role, email, is_active FROM accounts_member JOIN auth_user u ON u.id = user_id WHERE project_id = ?",
                mapper,
                projectId);
    }

    public <T> List<T> channels(Function<Row, T> mapper) {
        return list(
                "SELECT c.*, p.code AS project FROM api_channel c JOIN accounts_project p ON p.id = c.project_id ORDER BY c.id",
                mapper);
    }

    public <T> List<T> checksAfter(long id, int limit, Function<Row, T> mapper) {
        String query =
                """
                SELECT c.*, p.code AS project, f.ping_log_limit, %s, %s, %s FROM api_check c
                JOIN accounts_project p ON p.id = c.project_id LEFT JOIN accounts_profile f ON f.user_id = p.owner_id
                WHERE c.id > ? ORDER BY c.id LIMIT ?"""
                        .formatted(duration("timeout"), duration("grace"), duration("last_duration"));
        return list(query, mapper, id, limit);
    }

    public List<UUID> channelsOf(long checkId) {
        return list(
                "SELECT c.code FROM api_channel_checks a JOIN api_channel c ON c.id = a.channel_id WHERE a.check_id = ?",
                row -> row.uuid("code"),
                checkId);
    }

    /** Newest first. */
    public <T> List<T> pings(long checkId, int limit, Function<Row, T> mapper) {
        return list("SELECT * FROM api_ping WHERE owner_id = ? ORDER BY id DESC LIMIT ?", mapper, checkId, limit);
    }

    /** Oldest first. */
    public <T> List<T> flips(long checkId, Function<Row, T> mapper) {
        return list("SELECT * FROM api_flip WHERE owner_id = ? ORDER BY id", mapper, checkId);
    }

    private long count(String rows) {
        return list("SELECT count(*) AS n FROM " + rows, row -> row.number("n")).get(0);
    }

    private <T> List<T> list(String sql, Function<Row, T> mapper, long... arguments) {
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
                Row row = new Row(rows, columnsOf(sql, rows));
                List<T> mapped = new ArrayList<>();
                while (rows.next()) {
                    mapped.add(mapper.apply(row));
                }
                return mapped;
            }
        } catch (SQLException | DateTimeException | IllegalArgumentException e) {
            throw UnreadableSourceException.ofDatabase(e);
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

    /** The current row of a query. */
    public final class Row {
        private final ResultSet row;
        private final Map<String, Integer> columns;

        private Row(ResultSet row, Map<String, Integer> columns) {
            this.row = row;
            this.columns = columns;
        }

        /** Later releases of Healthchecks added some columns. */
        public boolean has(String column) {
            return columns.containsKey(column);
        }

        /** Empty for NULL. */
        public String text(String column) {
            String text = get(column, row::getString);
            return text == null ? "" : text.replace("\0", "");
        }

        /** Zero for NULL. */
        public long number(String column) {
            return number(column, 0);
        }

        public long number(String column, long ifNull) {
            return get(column, index -> {
                long number = row.getLong(index);
                return row.wasNull() ? ifNull : number;
            });
        }

        public boolean flag(String column) {
            return get(column, row::getBoolean);
        }

        public byte[] bytes(String column) {
            return Objects.requireNonNullElse(get(column, row::getBytes), new byte[0]);
        }

        public @Nullable UUID uuidOrNull(String column) {
            String hex = text(column).replace("-", "");
            return hex.length() != 32
                    ? null
                    : new UUID(HexFormat.fromHexDigitsToLong(hex, 0, 16), HexFormat.fromHexDigitsToLong(hex, 16, 32));
        }

        public UUID uuid(String column) {
            return Optional.ofNullable(uuidOrNull(column))
                    .orElseThrow(() -> new IllegalArgumentException("a row's " + column + " is no UUID"));
        }

        /** {@link Millis#NONE} for NULL. */
        public long timeMs(String column) {
            if (!sqlite) {
                OffsetDateTime time = get(column, index -> row.getObject(index, OffsetDateTime.class));
                return time == null ? Millis.NONE : time.toInstant().toEpochMilli();
            }
            String text = text(column);
            if (text.length() < 19) {
                return Millis.NONE;
            }
            // An import reads millions of times, and a formatter would take most of the import's time.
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

        /** {@link Millis#NONE} for NULL. */
        public long durationMs(String column) {
            long micros = number(column + "_us", Millis.NONE);
            return micros == Millis.NONE ? micros : micros / 1000;
        }

        private <T extends @Nullable Object> T get(String column, Getter<T> getter) {
            Integer index = columns.get(column);
            if (index == null) {
                throw new IllegalArgumentException("it has no column " + column + "; upgrade Healthchecks first");
            }
            try {
                return getter.get(index);
            } catch (SQLException e) {
                throw UnreadableSourceException.ofDatabase(e);
            }
        }
    }

    /** An item of a SELECT list that gives a duration in microseconds, for {@link Row#durationMs}. */
    private String duration(String column) {
        return (sqlite ? column : "(extract(epoch FROM " + column + ") * 1000000)::bigint") + " AS " + column + "_us";
    }

    private static int part(String text, int from, int until) {
        return Integer.parseInt(text, from, until, 10);
    }
}
