package io.pingwheel.store.project;

import io.pingwheel.store.postgres.KeysetPages;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Measures the bodies that projects store. They are not counted as they come, since a counter would make every commit of
 * the evaluator wait for a project's row. PostgreSQL knows a body's length without reading it.
 */
public final class StoredBytes {
    /** A check may keep a thousand bodies, so this bounds how long one statement takes. */
    private static final long PAGE_CHECKS = 100;

    private StoredBytes() {}

    private record OfCheck(long checkId, long bytes) {}

    /** Measures each project that has a limit on them, one after another. */
    public static Future<Void> measureAll(Sql sql) {
        return KeysetPages.<Long>forEach(
                afterId -> sql.list(
                        """
                        SELECT project_id FROM project_limits WHERE project_id > $1 AND stored_bytes_max IS NOT NULL
                        ORDER BY project_id LIMIT 1""",
                        row -> row.getLong(0),
                        afterId),
                id -> id,
                next -> measure(sql, next.get(0)));
    }

    /** Stores the result beside the project's limits. */
    public static Future<Void> measure(Sql sql, long projectId) {
        AtomicLong total = new AtomicLong();
        return KeysetPages.<OfCheck>forEach(afterId -> page(sql, projectId, afterId), OfCheck::checkId, checks -> {
                    checks.forEach(check -> total.addAndGet(check.bytes()));
                    return Future.succeededFuture();
                })
                .compose(measured -> sql.execute(
                        "UPDATE project_limits SET stored_bytes = $2 WHERE project_id = $1 AND stored_bytes <> $2",
                        projectId,
                        total.get()));
    }

    private static Future<List<OfCheck>> page(Sql sql, long projectId, long afterId) {
        return sql.list(
                """
                SELECT id, (SELECT coalesce(sum(octet_length(body)), 0) FROM ping_bodies WHERE check_id = c.id)
                         + (SELECT coalesce(sum(octet_length(body)), 0) FROM kept_failures WHERE check_id = c.id)
                FROM checks c WHERE project_id = $1 AND id > $2 ORDER BY id LIMIT $3""",
                row -> new OfCheck(row.getLong(0), row.getLong(1)),
                projectId,
                afterId,
                PAGE_CHECKS);
    }
}
