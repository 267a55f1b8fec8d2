package io.pingwheel.store.channel;

import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/**
 * One notifier's leases on channels. Only the holder of a channel's lane delivers its alerts, which keeps them in
 * order however many notifiers there are. A lease that a crash loses does no harm, so none waits for the disk.
 */
public final class Lanes {
    public static final long LEASE_MS = 5000;

    private final Sql sql;
    private final UUID self;

    /** A channel that has alerts due, and that is now this notifier's. */
    public record Claim(Channel channel, byte[] sealedConfig) {}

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
                    (SELECT channel_id, due_at FROM outbox ORDER BY channel_id, due_at LIMIT 1)
                    UNION ALL
                    SELECT next.* FROM heads, LATERAL (
                        SELECT channel_id, due_at FROM outbox WHERE channel_id > heads.channel_id
                        ORDER BY channel_id, due_at LIMIT 1) AS next),
                free AS MATERIALIZED (
                    SELECT l.channel_id FROM heads JOIN channel_lanes l USING (channel_id)
                    WHERE heads.due_at <= now() AND (l.lease_until <= now() OR l.owner = $1)
                      AND l.channel_id <> ALL ($4)
                    ORDER BY heads.due_at LIMIT $3 FOR UPDATE OF l SKIP LOCKED)
                UPDATE channel_lanes l SET owner = $1, lease_until = now() + $2::bigint * interval '1 ms'
                FROM free JOIN channels ch ON ch.id = free.channel_id WHERE l.channel_id = free.channel_id
                RETURNING %s, ch.sealed_config, set_config('synchronous_commit', 'off', true)"""
                        .formatted(Channels.COLUMNS),
                row -> new Claim(
                        Channels.channel(row), row.getBuffer("sealed_config").getBytes()),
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

    public Future<Void> release(long channelId) {
        return sql.run(
                        """
                        UPDATE channel_lanes SET owner = NULL, lease_until = '-infinity'
                        WHERE owner = $1 AND channel_id = $2 RETURNING set_config('synchronous_commit', 'off', true)""",
                        self,
                        channelId)
                .mapEmpty();
    }
}
