package io.pingwheel.store.channel;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Listener;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Changes the alerts that wait for delivery; {@link DueAlerts} reads them. A channel's rows form queues, each of which is
 * delivered in order: one per check, one for notices about channels, and one per mail recipient who has fallen behind.
 * The column {@code check_id} names the queue. A transaction locks the channel's lane before it changes any of its rows.
 *
 * <p>The table swings between empty and huge, so its statistics are always wrong. No statement here joins it, which
 * leaves the planner no choice to get wrong.
 */
public final class Outbox {
    /** How many characters from the end of a job's output an alert carries. */
    public static final int OUTPUT_LENGTH_MAX = 1000;

    /** Enough for that many in any script. */
    public static final int OUTPUT_BYTES_MAX = 4 * OUTPUT_LENGTH_MAX;

    private static final String IS_LISTED = "channel_id = $1 AND check_id = ANY ($2) AND id + 0 = ANY ($3)";
    private static final String CONTENT =
            """
            channel_id, alert_id, alert, check_uuid, check_name, check_slug, check_tags, check_description, check_rules,
            output, pings, dependants""";

    private final Sql sql;

    /**
     * One alert for one channel.
     *
     * @param checkId 0 for a notice about a channel, whose UUID and name then stand in for the check's
     * @param alertId the same on every attempt, so that a receiver can tell a repeat
     * @param attempts how many have failed so far
     * @param triedForMs the time since the first of those, or 0
     * @param settings the check's, as they were then
     * @param output the end of what the last ping's body says
     * @param recipient the one mail recipient who still lacks it, or empty if it is for the whole channel
     */
    public record Entry(
            long id,
            long checkId,
            UUID alertId,
            int attempts,
            long triedForMs,
            Alert alert,
            UUID checkUuid,
            CheckSettings settings,
            String output,
            Background background,
            String recipient) {
        public long queueId() {
            return recipient.isEmpty() ? checkId : queueOf(recipient);
        }
    }

    /**
     * What helps to explain an alert.
     *
     * @param pings the latest, newest first, if a schedule hint may apply
     * @param dependants how many checks depend on this one
     * @param dependantNames the names of some of them
     */
    public record Background(List<LoggedPing> pings, int dependants, List<String> dependantNames) {
        public static final Background NONE = new Background(List.of(), 0, List.of());
    }

    /**
     * An entry to be tried again after a delay.
     *
     * @param rejected whether the provider refused the message itself
     */
    public record Retry(Entry entry, long delayMs, boolean rejected) {}

    /**
     * Entries to be copied to the end of a mail recipient's own queue.
     *
     * @param tried whether an attempt for this recipient has just failed
     */
    public record Copy(List<Entry> entries, String recipient, boolean tried, long delayMs) {}

    public Outbox(Sql sql) {
        this.sql = sql;
    }

    /** The id of a mail recipient's queue. It is negative, so it is no check's. */
    public static long queueOf(String recipient) {
        return UUID.nameUUIDFromBytes(recipient.getBytes(UTF_8)).getMostSignificantBits() | Long.MIN_VALUE;
    }

    Future<?> remove(long channelId, List<Entry> entries) {
        if (entries.isEmpty()) {
            return Future.succeededFuture();
        }
        return Future.join(
                sql.run("DELETE FROM outbox WHERE " + IS_LISTED, channelId, queueIds(entries), ids(entries)),
                unpark(channelId, entries));
    }

    /** The delays are dropped if the lane's count of wakes is no longer the given one, for the cause may be gone. */
    Future<?> putOff(long channelId, List<Retry> retries, long wakes) {
        if (retries.isEmpty()) {
            return Future.succeededFuture();
        }
        List<Entry> entries = retries.stream().map(Retry::entry).toList();
        return sql.run(
                """
                UPDATE outbox
                SET attempts = attempts + 1, first_attempt_at = coalesce(first_attempt_at, now()), rejected = id = ANY ($5),
                    due_at = now() + interval '1 ms' * CASE (SELECT wakes FROM channel_lanes WHERE channel_id = $1)
                        WHEN $6 THEN ($4::bigint[])[array_position($3::bigint[], id)] ELSE 0 END
                WHERE\s"""
                        + IS_LISTED,
                channelId,
                queueIds(entries),
                ids(entries),
                Columns.longs(retries, Retry::delayMs),
                ids(retries.stream().filter(Retry::rejected).map(Retry::entry).toList()),
                wakes);
    }

    Future<?> copy(long channelId, Copy copy) {
        return sql.run(
                """
                INSERT INTO outbox (%1$s, check_id, copied_check_id, recipient, attempts, first_attempt_at, due_at)
                SELECT %1$s, $4, check_id, $5, CASE WHEN $6 THEN attempts + 1 ELSE 0 END,
                       CASE WHEN $6 THEN coalesce(first_attempt_at, now()) END, now() + $7::bigint * interval '1 ms'
                FROM outbox WHERE %2$s ORDER BY id"""
                        .formatted(CONTENT, IS_LISTED),
                channelId,
                queueIds(copy.entries()),
                ids(copy.entries()),
                queueOf(copy.recipient()),
                copy.recipient(),
                copy.tried(),
                copy.delayMs());
    }

    /** Sets entries aside, so that they can be sent again. Gives the ids of those that were still waiting. */
    public Future<Set<Long>> giveUp(long channelId, List<Entry> entries) {
        if (entries.isEmpty()) {
            return Future.succeededFuture(Set.of());
        }
        return sql.list(
                        "WITH moved AS (DELETE FROM outbox WHERE " + IS_LISTED
                                + " RETURNING *) INSERT INTO given_up TABLE moved RETURNING id",
                        row -> row.getLong(0),
                        channelId,
                        queueIds(entries),
                        ids(entries))
                .compose(moved -> unpark(channelId, entries).map(Set.copyOf(moved)));
    }

    /** Ends the back-off of all of the channel's alerts. */
    public Future<?> makeAllDue(long channelId) {
        return sql.run(
                "UPDATE outbox SET due_at = now() WHERE channel_id = $1 AND due_at > now() AND due_at < 'infinity'",
                channelId);
    }

    /** Puts one given-up alert, or all of the channel's, back in their old order. Gives how many there were. */
    public Future<Long> sendAgain(long channelId, @Nullable UUID alertId) {
        return sql.one(
                """
                WITH taken AS (DELETE FROM given_up WHERE channel_id = $1 AND ($2::uuid IS NULL OR alert_id = $2) RETURNING *),
                queued AS (INSERT INTO outbox (%1$s) SELECT %1$s FROM taken ORDER BY id)
                SELECT count(*), pg_notify($3, '') FROM taken"""
                        .formatted(CONTENT + ", check_id, copied_check_id, recipient, created_at"),
                row -> row.getLong(0),
                channelId,
                alertId,
                Listener.Topic.OUTBOX.channel());
    }

    public Future<Long> size() {
        return sql.one("SELECT count(*) FROM outbox", row -> row.getLong(0));
    }

    /** Undoes {@link DueAlerts#parkBlocked} for what waited behind entries that are gone. */
    private Future<?> unpark(long channelId, List<Entry> gone) {
        List<Entry> blockers =
                gone.stream().filter(entry -> entry.attempts() > 0).toList();
        return blockers.isEmpty()
                ? Future.succeededFuture()
                : sql.run(
                        "UPDATE outbox SET due_at = now() WHERE channel_id = $1 AND check_id = ANY ($2) AND due_at > now()",
                        channelId,
                        queueIds(blockers));
    }

    private static Long[] queueIds(List<Entry> entries) {
        return entries.stream().map(Entry::queueId).distinct().toArray(Long[]::new);
    }

    private static Long[] ids(List<Entry> entries) {
        return Columns.longs(entries, Entry::id);
    }
}
