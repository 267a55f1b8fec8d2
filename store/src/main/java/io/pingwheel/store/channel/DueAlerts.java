package io.pingwheel.store.channel;

import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds what the holder of a channel's lane may send. {@link DeliveryStore} says what each read gives. */
public final class DueAlerts {
    /** A read of whole entries stops after this many bytes. */
    public static final long READ_BYTES_MAX = 8 << 20;

    private static final String OF_SAME_QUEUE =
            "FROM outbox WHERE channel_id = $1 AND check_id = o.check_id ORDER BY id LIMIT 1";

    /** A deleted channel's rows stay for a while, and its lane may not yet know. This is checked once for a statement. */
    private static final String IS_OF_CHANNEL = "EXISTS (SELECT FROM channels WHERE id = $1) AND channel_id = $1";

    // Each of these conditions fits exactly one index.
    private static final String IS_DUE = IS_OF_CHANNEL + " AND due_at <= now() AND due_at < 'infinity'";
    private static final String IS_DUE_UNTRIED = IS_OF_CHANNEL + " AND due_at <= now() AND attempts = 0";

    /** It takes the busy queues as $2, and how many untried heads and how many others are wanted as $3 and $4. */
    private static final String HEADS =
            """
            (SELECT * FROM outbox o WHERE %1$s AND %3$s LIMIT $3)
            UNION ALL (SELECT * FROM outbox o WHERE %2$s AND %3$s LIMIT $4)"""
                    .formatted(
                            IS_DUE_UNTRIED,
                            IS_DUE + " AND attempts > 0",
                            "check_id <> ALL ($2) AND id = (SELECT id " + OF_SAME_QUEUE + ") ORDER BY due_at, id");

    private final Sql sql;
    private final long channelId;

    /**
     * A queue whose head is due.
     *
     * @param recipient as in {@link Outbox.Entry}
     * @param rejected whether the provider refused the head itself at the last attempt
     */
    public record Queue(long id, String recipient, boolean untried, boolean rejected, long overdueMs) {}

    DueAlerts(Sql sql, long channelId) {
        this.sql = sql;
        this.channelId = channelId;
    }

    Future<List<Outbox.Entry>> heads(Set<Long> busyQueues, long countMax, boolean withRetries) {
        return sql.list(
                """
                SELECT %1$s FROM (
                    SELECT *, sum(%2$s) OVER (ROWS UNBOUNDED PRECEDING) AS bytes FROM (%3$s LIMIT $3) AS heads) AS sized
                WHERE bytes <= $5"""
                        .formatted(OutboxRows.WHOLE, OutboxRows.BYTES, HEADS),
                OutboxRows::whole,
                channelId,
                busyQueues.toArray(Long[]::new),
                countMax,
                withRetries ? countMax : 0L,
                READ_BYTES_MAX);
    }

    Future<List<Queue>> queues(Set<Long> busyQueues, long countMax, boolean withRetries) {
        return sql.list(
                "SELECT check_id, recipient, attempts = 0, rejected, (extract(epoch FROM now() - due_at) * 1000)::bigint"
                        + " FROM (" + HEADS + ") AS heads",
                row -> new Queue(
                        row.getLong(0), row.getString(1), row.getBoolean(2), row.getBoolean(3), row.getLong(4)),
                channelId,
                busyQueues.toArray(Long[]::new),
                countMax,
                withRetries ? countMax : 0L);
    }

    Future<List<Outbox.Entry>> contents(Collection<Queue> queues, long countMax) {
        return brief("check_id = ANY ($2)", Columns.longs(queues, Queue::id), countMax);
    }

    Future<List<Outbox.Entry>> everything(long countMax) {
        return brief("check_id <> ALL ($2)", new Long[0], countMax);
    }

    Future<Optional<Outbox.Entry>> whole(Outbox.Entry brief) {
        return sql.first(
                "SELECT " + OutboxRows.WHOLE + " FROM outbox WHERE " + IS_OF_CHANNEL + " AND check_id = $2 AND id = $3",
                OutboxRows::whole,
                channelId,
                brief.queueId(),
                brief.id());
    }

    Future<Set<String>> behind(List<String> recipients) {
        if (recipients.isEmpty()) {
            return Future.succeededFuture(Set.of());
        }
        return sql.list(
                        "SELECT recipient FROM unnest($2::bigint[], $3::text[]) AS o (check_id, recipient)"
                                + " WHERE (SELECT true " + OF_SAME_QUEUE + ")",
                        row -> row.getString(0),
                        channelId,
                        Columns.longs(recipients, Outbox::queueOf),
                        recipients.toArray(String[]::new))
                .map(Set::copyOf);
    }

    /**
     * Puts off due entries that wait behind a retry, so that they do not wake the lane. They fall due when it is gone, or
     * after five minutes in case whoever removed it did not say so.
     */
    Future<?> parkBlocked(boolean withRetries) {
        // Skipping locked rows keeps this from deadlocking with a transaction that holds the lane.
        return sql.run(
                """
                UPDATE outbox o
                SET due_at = (SELECT CASE WHEN attempts > 0 THEN now() + interval '5 minutes' ELSE due_at END %1$s)
                WHERE ctid = ANY (ARRAY(
                    SELECT ctid FROM outbox o WHERE %2$s AND (SELECT id < o.id AND (attempts > 0 OR due_at > now()) %1$s)
                    FOR UPDATE SKIP LOCKED))"""
                        .formatted(OF_SAME_QUEUE, withRetries ? IS_DUE : IS_DUE_UNTRIED),
                channelId);
    }

    private Future<List<Outbox.Entry>> brief(String condition, Long[] queueIds, long countMax) {
        return sql.list(
                        "SELECT " + OutboxRows.BRIEF + " FROM outbox WHERE " + IS_OF_CHANNEL + " AND " + condition
                                + " ORDER BY check_id, id LIMIT $3",
                        OutboxRows::brief,
                        channelId,
                        queueIds,
                        countMax)
                .map(entries -> entries.stream()
                        .sorted(Comparator.comparingLong(Outbox.Entry::id))
                        .toList());
    }
}
