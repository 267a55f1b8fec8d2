package io.pingwheel.store.channel;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/**
 * One notifier's leases on channels. Only the holder of a channel's lane delivers its alerts, which keeps them in
 * order and within their rate however many notifiers there are. A lease that a crash loses does no harm, so none waits
 * for the disk.
 */
public final class Lanes {
    public static final long LEASE_MS = 5000;

    private final Sql sql;
    private final UUID self;

    /**
     * What one holder of a lane leaves for the next.
     *
     * @param waitMs how long nothing may be sent
     * @param debtMs as in {@link Rate}
     * @param failures how many rounds in a row have failed
     */
    public record Pace(long waitMs, long debtMs, int failures) {}

    /** A channel that has alerts due, and that is now this notifier's. */
    public record Claim(Channel channel, ChannelProject project, Pace pace) {}

    public Lanes(Sql sql, UUID self) {
        this.sql = sql;
        this.self = self;
    }

    /** Claims up to {@code countMax} channels other than the busy ones, those that have waited longest first. */
    public Future<List<Claim>> claim(int countMax, Set<Long> busy) {
        // The recursion hops through the index from one channel's earliest alert to the next channel's, so its cost
        // does not depend on how many alerts wait.
        return sql.list(
                """
                WITH RECURSIVE heads AS (
                    (SELECT channel_id, due_at FROM outbox WHERE due_at < 'infinity' ORDER BY channel_id, due_at LIMIT 1)
                    UNION ALL
                    SELECT next.* FROM heads, LATERAL (
                        SELECT channel_id, due_at FROM outbox WHERE due_at < 'infinity' AND channel_id > heads.channel_id
                        ORDER BY channel_id, due_at LIMIT 1) AS next),
                free AS MATERIALIZED (
                    SELECT l.channel_id FROM heads JOIN channel_lanes l USING (channel_id)
                    WHERE heads.due_at <= now() AND l.not_before <= now() AND (l.lease_until <= now() OR l.owner = $1)
                      AND l.channel_id <> ALL ($4)
                    ORDER BY heads.due_at LIMIT $3 FOR UPDATE OF l SKIP LOCKED)
                UPDATE channel_lanes l SET owner = $1, lease_until = now() + $2::bigint * interval '1 ms'
                FROM free JOIN channels ch ON ch.id = free.channel_id JOIN projects p ON p.id = ch.project_id
                WHERE l.channel_id = free.channel_id
                RETURNING %s, %s, l.failures, (extract(epoch FROM l.paid_until - now()) * 1000)::bigint AS debt_ms,
                          set_config('synchronous_commit', 'off', true)"""
                        .formatted(Channels.COLUMNS, ChannelProject.COLUMNS),
                row -> new Claim(
                        Channels.channel(row),
                        ChannelProject.read(row),
                        new Pace(0, Math.max(0, row.getLong("debt_ms")), row.getInteger("failures"))),
                self,
                LEASE_MS,
                (long) countMax,
                busy.toArray(Long[]::new));
    }

    /** Gives those of the channels that are still this notifier's. */
    public Future<List<Long>> renew(Set<Long> channelIds) {
        return sql.list(
                """
                UPDATE channel_lanes SET lease_until = now() + $2::bigint * interval '1 ms'
                WHERE owner = $1 AND channel_id = ANY ($3)
                RETURNING channel_id, set_config('synchronous_commit', 'off', true)""",
                row -> row.getLong(0),
                self,
                LEASE_MS,
                channelIds.toArray(Long[]::new));
    }

    public Future<Void> release(long channelId, Pace pace) {
        return sql.run(
                        """
                        UPDATE channel_lanes
                        SET owner = NULL, lease_until = '-infinity', not_before = now() + $3::bigint * interval '1 ms',
                            paid_until = now() + $4::bigint * interval '1 ms', failures = $5
                        WHERE owner = $1 AND channel_id = $2 RETURNING set_config('synchronous_commit', 'off', true)""",
                        self,
                        channelId,
                        pace.waitMs(),
                        pace.debtMs(),
                        pace.failures())
                .mapEmpty();
    }
}
