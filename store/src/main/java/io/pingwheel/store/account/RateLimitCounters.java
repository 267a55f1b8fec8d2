package io.pingwheel.store.account;

import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.time.Duration;

/** Counters for rate limits. Each starts again when its window, which opens with the first attempt, has passed. */
public final class RateLimitCounters {
    private RateLimitCounters() {}

    /** The attempts in a window so far, and what is left of it. */
    public record Count(long attempts, long secondsLeft) {}

    /** Counts one attempt. It is atomic, so a crowd of them cannot slip under a limit together. */
    public static Future<Count> add(Sql sql, String key, Duration window) {
        return sql.one(
                        """
                        INSERT INTO attempts AS a VALUES ($1, 1, now() + $2::bigint * interval '1 s')
                        ON CONFLICT (sha256) DO UPDATE SET
                            count = CASE WHEN a.resets_at > now() THEN a.count + 1 ELSE 1 END,
                            resets_at = CASE WHEN a.resets_at > now() THEN a.resets_at ELSE excluded.resets_at END
                        RETURNING count, ceil(extract(epoch FROM resets_at - now()))::bigint""",
                        row -> new Count(row.getLong(0), row.getLong(1)),
                        Tokens.hash(key),
                        window.toSeconds())
                .compose(count -> count.attempts() == 1 ? prune(sql).map(count) : Future.succeededFuture(count));
    }

    /** Takes back an attempt that turned out to be right. */
    public static Future<Void> refund(Sql sql, String key) {
        return sql.execute("UPDATE attempts SET count = count - 1 WHERE sha256 = $1 AND count > 0", Tokens.hash(key));
    }

    private static Future<?> prune(Sql sql) {
        return sql.run(
                """
                DELETE FROM attempts
                WHERE sha256 IN (SELECT sha256 FROM attempts WHERE resets_at < now() LIMIT 100 FOR UPDATE SKIP LOCKED)""");
    }
}
