package io.pingwheel.store.shard;

import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.List;

/** The blind windows of each shard. The latest {@value #KEPT} are kept. */
public final class BlindWindows {
    private static final long KEPT = 1000;

    private BlindWindows() {}

    /** A shard's latest windows, oldest first. */
    public static Future<List<BlindWindow>> latest(Sql sql, int shard, long countMax) {
        return sql.list(
                """
                SELECT * FROM (SELECT start_ms, end_ms FROM blind_windows WHERE shard = $1 ORDER BY start_ms DESC LIMIT $2) AS w
                ORDER BY start_ms""",
                row -> new BlindWindow(row.getLong(0), row.getLong(1)),
                shard,
                countMax);
    }

    static Future<?> forgetAfter(Sql transaction, int shard, long timeMs) {
        return transaction.run("DELETE FROM blind_windows WHERE shard = $1 AND end_ms > $2", shard, timeMs);
    }

    /** Stores a window in place of the earlier ones that were merged into it. */
    static Future<?> put(Sql transaction, int shard, BlindWindow window) {
        return transaction.run(
                """
                WITH replaced AS (
                    DELETE FROM blind_windows WHERE shard = $1 AND start_ms <> $2 AND (start_ms BETWEEN $2 AND $3 OR start_ms <= (
                        SELECT start_ms FROM blind_windows WHERE shard = $1 ORDER BY start_ms DESC OFFSET $4 LIMIT 1)))
                INSERT INTO blind_windows VALUES ($1, $2, $3) ON CONFLICT (shard, start_ms) DO UPDATE SET end_ms = $3""",
                shard,
                window.startMs(),
                window.endMs(),
                KEPT);
    }
}
