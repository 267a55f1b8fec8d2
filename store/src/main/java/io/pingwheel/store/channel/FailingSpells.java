package io.pingwheel.store.channel;

import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.alert.RetryPolicy;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.List;

/** Keeps each channel's spell of failures, which lasts from a failed attempt until the next success. */
public final class FailingSpells {
    /** A spell that has lasted long enough for its project to be told. */
    public record Spell(Channel channel, Cause.Undelivered cause) {}

    private FailingSpells() {}

    /** Begins a spell, or notes the latest reason of the one that is under way. */
    static Future<?> failed(Sql transaction, Channel channel, String reason) {
        return transaction.run(
                "UPDATE channel_lanes SET failing_since = coalesce(failing_since, now()), failing_reason = $2"
                        + " WHERE channel_id = $1",
                channel.id(),
                reason);
    }

    public static Future<?> end(Sql transaction, Channel channel) {
        return transaction
                .run(
                        "UPDATE channel_lanes SET failing_since = NULL, failing_reason = '', failing_told = false"
                                + " WHERE channel_id = $1 AND failing_since IS NOT NULL",
                        channel.id())
                .compose(ended -> ended.rowCount() == 0
                        ? Future.succeededFuture()
                        : ChannelNotices.withdrawFailing(transaction, channel).mapEmpty());
    }

    /** Queues the notices of some spells that have lasted an hour, and marks them in the same transaction. */
    static Future<List<Spell>> tell(Sql transaction, long nowMs) {
        return transaction
                .list(
                        """
                        WITH due AS MATERIALIZED (
                            SELECT channel_id FROM channel_lanes l
                            WHERE failing_since <= now() - $1::bigint * interval '1 ms' AND NOT failing_told
                              AND (SELECT disabled IS NULL FROM channels WHERE id = l.channel_id FOR KEY SHARE SKIP LOCKED)
                              AND (SELECT true FROM outbox WHERE channel_id = l.channel_id LIMIT 1)
                            LIMIT 20 FOR UPDATE SKIP LOCKED)
                        UPDATE channel_lanes l SET failing_told = true
                        FROM due JOIN channels ch ON ch.id = due.channel_id WHERE l.channel_id = due.channel_id
                        RETURNING %s, (extract(epoch FROM failing_since) * 1000)::bigint AS since_ms, failing_reason"""
                                .formatted(Channels.COLUMNS),
                        row -> new Spell(
                                Channels.channel(row),
                                new Cause.Undelivered(row.getLong("since_ms"), row.getString("failing_reason"))),
                        RetryPolicy.FAILING_AFTER_MS)
                .compose(spells -> Future.join(spells.stream()
                                .map(spell -> ChannelNotices.queue(
                                        transaction, spell.channel(), AlertEvent.CHANNEL_FAILING, spell.cause(), nowMs))
                                .toList())
                        .map(spells));
    }
}
