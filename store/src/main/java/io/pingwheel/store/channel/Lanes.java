package io.pingwheel.store.channel;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.store.postgres.Listener;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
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

    /** A holder relies on its lease only for this long, since a small step of PostgreSQL's clock may shorten it. */
    public static final long RELIED_ON_MS = LEASE_MS - OutboxClock.ADVANCE_MS_MAX;

    /** This is longer than a round takes to record, and shorter than the time between renewals. */
    private static final long LOCK_WAIT_MS_MAX = 500;

    private static final String HELD_COLUMNS = Channels.COLUMNS + ", " + ChannelProject.COLUMNS + ", l.wakes";

    private final Sql sql;
    private final UUID self;

    /**
     * What one holder of a lane leaves for the next.
     *
     * @param waitMs how long nothing may be sent
     * @param retriesWaitMs how long only first attempts may be made
     * @param debtMs as in {@link Rate}
     * @param failures grows while rounds fail, and sets the length of the next rest
     */
    public record Pace(long waitMs, long retriesWaitMs, long debtMs, int failures) {}

    /**
     * A channel as the holder of its lane sees it.
     *
     * @param wakes how often {@link #wake} has been called for it
     */
    public record Held(Channel channel, ChannelProject project, long wakes) {}

    /** A channel that has alerts due, and that is now this notifier's. */
    public record Claim(Held held, Pace pace) {}

    Lanes(Sql sql, UUID self) {
        this.sql = sql;
        this.self = self;
    }

    Future<List<Claim>> claim(int countMax, Set<Long> busy) {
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
                    WHERE heads.due_at <= now() AND l.not_before <= now() AND (l.lease_until <= %s OR l.owner = $1)
                      AND l.channel_id <> ALL ($4)
                      AND (l.retries_not_before <= now() OR (
                          SELECT true FROM outbox WHERE channel_id = l.channel_id AND due_at <= now() AND attempts = 0
                          ORDER BY due_at LIMIT 1))
                    ORDER BY heads.due_at LIMIT $3 FOR UPDATE OF l SKIP LOCKED)
                UPDATE channel_lanes l SET owner = $1, lease_until = now() + $2::bigint * interval '1 ms'
                FROM free JOIN channels ch ON ch.id = free.channel_id JOIN projects p ON p.id = ch.project_id
                WHERE l.channel_id = free.channel_id
                RETURNING %s, l.failures, (extract(epoch FROM l.paid_until - now()) * 1000)::bigint AS debt_ms,
                          (extract(epoch FROM greatest(l.retries_not_before, now()) - now()) * 1000)::bigint AS retries_wait_ms,
                          set_config('synchronous_commit', 'off', true)"""
                        .formatted(OutboxClock.LEASE_TIME, HELD_COLUMNS),
                row -> new Claim(
                        held(row),
                        new Pace(
                                0,
                                row.getLong("retries_wait_ms"),
                                Math.max(0, row.getLong("debt_ms")),
                                row.getInteger("failures"))),
                self,
                LEASE_MS,
                (long) countMax,
                busy.toArray(Long[]::new));
    }

    /** Gives those of the channels that it has renewed. It waits for no lane that another transaction has locked. */
    Future<List<Held>> renewUnlocked(Set<Long> channelIds) {
        return renew(channelIds, "SKIP LOCKED");
    }

    /** The same, but it waits a little, and then fails. It is for use in a transaction. */
    Future<List<Held>> renewWaiting(Set<Long> channelIds) {
        return sql.run("SET LOCAL lock_timeout = " + LOCK_WAIT_MS_MAX).compose(limited -> renew(channelIds, ""));
    }

    Future<Void> release(Held held, Pace pace) {
        return sql.execute(
                """
                UPDATE channel_lanes
                SET owner = NULL, lease_until = '-infinity', paid_until = now() + $4::bigint * interval '1 ms',
                    not_before = now() + CASE wakes WHEN $3 THEN $5::bigint ELSE 0 END * interval '1 ms',
                    retries_not_before = now() + CASE wakes WHEN $3 THEN $6::bigint ELSE 0 END * interval '1 ms',
                    failures = CASE wakes WHEN $3 THEN $7::integer ELSE 0 END
                WHERE owner = $1 AND channel_id = $2 RETURNING set_config('synchronous_commit', 'off', true)""",
                self,
                held.channel().id(),
                held.wakes(),
                pace.debtMs(),
                pace.waitMs(),
                pace.retriesWaitMs(),
                pace.failures());
    }

    /** Ends a channel's back-off, its provider's wait and the delays of its retries, whoever holds its lane. */
    public static Future<Void> wake(Sql transaction, long channelId) {
        return transaction
                .run(
                        "UPDATE channel_lanes SET wakes = wakes + 1, not_before = '-infinity',"
                                + " retries_not_before = '-infinity', failures = 0 WHERE channel_id = $1",
                        channelId)
                .compose(locked -> new Outbox(transaction).makeAllDue(channelId))
                .compose(due -> Listener.announce(transaction, Listener.Topic.OUTBOX));
    }

    /** For a transaction that changes the channel's alerts and has not yet written to its lane. */
    public static Future<?> lock(Sql transaction, long channelId) {
        return transaction.run("SELECT FROM channel_lanes WHERE channel_id = $1 FOR UPDATE", channelId);
    }

    private Future<List<Held>> renew(Set<Long> channelIds, String ifLocked) {
        return sql.list(
                """
                UPDATE channel_lanes l SET lease_until = now() + $2::bigint * interval '1 ms'
                FROM channels ch JOIN projects p ON p.id = ch.project_id
                WHERE ch.id = l.channel_id AND l.channel_id = ANY (ARRAY(
                    SELECT channel_id FROM channel_lanes WHERE owner = $1 AND channel_id = ANY ($3) FOR NO KEY UPDATE %s))
                RETURNING %s, set_config('synchronous_commit', 'off', true)"""
                        .formatted(ifLocked, HELD_COLUMNS),
                Lanes::held,
                self,
                LEASE_MS,
                channelIds.toArray(Long[]::new));
    }

    private static Held held(Row row) {
        return new Held(Channels.channel(row), ChannelProject.read(row), row.getLong("wakes"));
    }
}
