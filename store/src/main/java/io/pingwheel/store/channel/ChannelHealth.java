package io.pingwheel.store.channel;

import io.pingwheel.core.Millis;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** How a project's channels are doing, read for all of them at once. */
public record ChannelHealth(
        long checks,
        long waiting,
        long givenUp,
        long lastAttemptMs,
        String lastError,
        long failingSinceMs,
        boolean failingTold) {
    /** Counting stops here, so that a million checks cost no more. */
    public static final int COUNT_MAX = 10_000;

    /** By channel id. Without an attempt or a spell of failures, its time is {@link Millis#NONE}. */
    public static Future<Map<Long, ChannelHealth>> ofProject(Sql sql, long projectId) {
        return sql.map(
                """
                SELECT c.id,
                       (SELECT count(*) FROM (SELECT FROM check_channels WHERE channel_id = c.id LIMIT $2) AS linked),
                       (SELECT count(*) FROM (SELECT FROM outbox WHERE channel_id = c.id LIMIT $2) AS waiting),
                       (SELECT count(*) FROM (SELECT FROM given_up WHERE channel_id = c.id LIMIT $2) AS kept),
                       (extract(epoch FROM d.at) * 1000)::bigint, coalesce(d.error, ''),
                       (extract(epoch FROM l.failing_since) * 1000)::bigint, l.failing_told
                FROM channels c JOIN channel_lanes l ON l.channel_id = c.id LEFT JOIN LATERAL (
                    SELECT at, error FROM deliveries WHERE channel_id = c.id AND outcome <> 'skipped'
                    ORDER BY number DESC LIMIT 1) AS d ON true
                WHERE c.project_id = $1""",
                row -> row.getLong(0),
                row -> new ChannelHealth(
                        row.getLong(1),
                        row.getLong(2),
                        row.getLong(3),
                        Columns.millis(row, 4),
                        row.getString(5),
                        Columns.millis(row, 6),
                        row.getBoolean(7)),
                projectId,
                (long) COUNT_MAX);
    }

    /** Those of a channel's logged alerts that are given up now, and so can be sent again. */
    public static Future<Set<UUID>> givenUpAmong(Sql sql, long channelId, List<DeliveryLog.Logged> log) {
        return sql.list(
                        "SELECT alert_id FROM given_up WHERE channel_id = $1 AND alert_id = ANY ($2)",
                        row -> row.getUUID(0),
                        channelId,
                        Columns.uuids(log, each -> each.attempt().subject().alertId()))
                .map(Set::copyOf);
    }
}
