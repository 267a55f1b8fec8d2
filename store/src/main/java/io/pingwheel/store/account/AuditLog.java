package io.pingwheel.store.account;

import io.pingwheel.core.Text;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.List;

/** Who changed what in a project. It keeps each project's latest {@value #ENTRIES_MAX} entries. */
public final class AuditLog {
    public static final int ENTRIES_MAX = 10_000;
    private static final int TARGET_LENGTH_MAX = 400;

    private AuditLog() {}

    /** Numbers count from 1 in each project. */
    public record Entry(long number, long atMs, String actor, String action, String target, List<String> fields) {}

    /**
     * Adds an entry, which must not hold a secret.
     *
     * @param action such as {@code Paused the check}
     * @param target such as the check's name
     * @param fields the names of the fields that were sent
     */
    public static Future<Void> add(
            Sql sql, long projectId, String actor, String action, String target, List<String> fields) {
        return sql.execute(
                """
                WITH counted AS (
                    INSERT INTO audit_counts AS a (SELECT id, 1 FROM projects WHERE id = $1 FOR KEY SHARE)
                    ON CONFLICT (project_id) DO UPDATE SET logged = a.logged + 1 RETURNING logged),
                pushed_out AS (
                    DELETE FROM audit_log WHERE project_id = $1 AND number = (SELECT logged FROM counted) - $6)
                INSERT INTO audit_log (project_id, number, actor, action, target, fields)
                SELECT $1, logged, $2, $3, $4, $5::text[] FROM counted""",
                projectId,
                actor,
                action,
                Text.start(target, TARGET_LENGTH_MAX),
                fields.toArray(String[]::new),
                (long) ENTRIES_MAX);
    }

    /** Newest first. */
    public static Future<List<Entry>> before(Sql sql, long projectId, long number, int limit) {
        return sql.list(
                """
                SELECT number, at, actor, action, target, fields FROM audit_log
                WHERE project_id = $1 AND number < $2 ORDER BY number DESC LIMIT $3""",
                row -> new Entry(
                        row.getLong(0),
                        row.getOffsetDateTime(1).toInstant().toEpochMilli(),
                        row.getString(2),
                        row.getString(3),
                        row.getString(4),
                        List.of(row.getArrayOfStrings(5))),
                projectId,
                number,
                (long) limit);
    }
}
