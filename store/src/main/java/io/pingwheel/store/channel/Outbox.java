package io.pingwheel.store.channel;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.Text;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.store.format.AlertFormat;
import io.pingwheel.store.format.JobReport;
import io.pingwheel.store.format.PingLogFormat;
import io.pingwheel.store.format.RulesFormat;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Listener;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The alerts that wait for delivery. Only the holder of a channel's lane works on that channel's rows.
 *
 * <p>The table swings between empty and huge, so its statistics are always wrong. No statement here joins it, which
 * leaves the planner no choice to get wrong.
 */
public final class Outbox {
    /** How many characters from the end of a job's output an alert carries. */
    public static final int OUTPUT_LENGTH_MAX = 1000;

    /** Enough for that many in any script. */
    public static final int OUTPUT_BYTES_MAX = 4 * OUTPUT_LENGTH_MAX;

    private static final long GIVEN_UP_KEPT = 100_000;
    private static final String COLUMNS =
            """
            id, check_id, alert_id, attempts, (extract(epoch FROM now() - created_at) * 1000)::bigint, alert,
            check_uuid, check_name, check_slug, check_tags, check_rules::text, pings, dependants, check_description""";
    private static final String OF_SAME_CHECK =
            "FROM outbox WHERE channel_id = $1 AND check_id = o.check_id ORDER BY id LIMIT 1";
    private static final String IS_DUE = "channel_id = $1 AND due_at <= now() AND due_at < 'infinity'";
    private static final String IS_LISTED = "channel_id = $1 AND check_id = ANY ($2) AND id + 0 = ANY ($3)";

    private final Sql sql;

    /**
     * One alert for one channel.
     *
     * @param alertId the same on every attempt, so that a receiver can tell a repeat
     * @param attempts how many have failed so far
     * @param waitedMs the time since it was stored
     * @param settings the check's, as they were then
     * @param output the end of what the last ping's body says
     */
    public record Entry(
            long id,
            long checkId,
            UUID alertId,
            int attempts,
            long waitedMs,
            Alert alert,
            UUID checkUuid,
            CheckSettings settings,
            String output,
            Background background) {}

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

    /** An entry to be tried again after a delay. */
    public record Retry(Entry entry, long delayMs) {}

    public Outbox(Sql sql) {
        this.sql = sql;
    }

    /** The channel's entries that are due and that have no earlier one for the same check before them. */
    public Future<List<Entry>> due(long channelId, long countMax) {
        return sql.list(
                "SELECT " + COLUMNS + ", output FROM outbox o WHERE " + IS_DUE + " AND id = (SELECT id " + OF_SAME_CHECK
                        + ") ORDER BY due_at, id LIMIT $2",
                Outbox::entry,
                channelId,
                countMax);
    }

    /** The channel's oldest entries, due or not. Only the first comes with its output, for a digest shows none. */
    public Future<List<Entry>> oldest(long channelId, long countMax) {
        return sql.list(
                "SELECT " + COLUMNS + ", CASE WHEN row_number() OVER (ORDER BY id) = 1 THEN output END"
                        + " FROM (SELECT * FROM outbox WHERE channel_id = $1 ORDER BY id LIMIT $2) AS o ORDER BY id",
                Outbox::entry,
                channelId,
                countMax);
    }

    /** Makes entries that wait behind a retry fall due with it, so that they do not wake the lane until then. */
    public Future<Void> deferBlocked(long channelId) {
        return sql.run(
                        "UPDATE outbox o SET due_at = (SELECT due_at " + OF_SAME_CHECK + ") WHERE " + IS_DUE
                                + " AND id > (SELECT id " + OF_SAME_CHECK + ")",
                        channelId)
                .mapEmpty();
    }

    public Future<?> remove(long channelId, List<Entry> entries) {
        return entries.isEmpty()
                ? Future.succeededFuture()
                : onEach("DELETE FROM outbox WHERE " + IS_LISTED, channelId, entries);
    }

    public Future<?> putOff(long channelId, List<Retry> retries) {
        if (retries.isEmpty()) {
            return Future.succeededFuture();
        }
        return sql.run(
                "UPDATE outbox SET attempts = attempts + 1,"
                        + " due_at = now() + ($4::bigint[])[array_position($3::bigint[], id)] * interval '1 ms' WHERE "
                        + IS_LISTED,
                channelId,
                Columns.longs(retries, retry -> retry.entry().checkId()),
                Columns.longs(retries, retry -> retry.entry().id()),
                Columns.longs(retries, Retry::delayMs));
    }

    /** Sets entries aside. A channel's latest {@value #GIVEN_UP_KEPT} can be sent again. */
    public Future<?> giveUp(long channelId, List<Entry> entries) {
        if (entries.isEmpty()) {
            return Future.succeededFuture();
        }
        String move = "WITH moved AS (DELETE FROM outbox WHERE " + IS_LISTED
                + " RETURNING *) INSERT INTO given_up TABLE moved";
        return onEach(move, channelId, entries)
                .compose(moved -> sql.run(
                        """
                DELETE FROM given_up WHERE channel_id = $1 AND id <= (
                    SELECT id FROM given_up WHERE channel_id = $1 ORDER BY id DESC OFFSET $2 LIMIT 1)""",
                        channelId,
                        GIVEN_UP_KEPT));
    }

    /** Puts one given-up alert, or all of the channel's, back in their old order. Gives how many there were. */
    public Future<Long> sendAgain(long channelId, @Nullable UUID alertId) {
        return sql.one(
                """
                WITH taken AS (DELETE FROM given_up WHERE channel_id = $1 AND ($2::uuid IS NULL OR alert_id = $2) RETURNING *),
                queued AS (
                    INSERT INTO outbox (
                        channel_id, check_id, alert_id, alert, check_uuid, check_name, check_slug, check_tags,
                        check_rules, output, pings, dependants, check_description, created_at)
                    SELECT channel_id, check_id, alert_id, alert, check_uuid, check_name, check_slug, check_tags,
                           check_rules, output, pings, dependants, check_description, created_at
                    FROM taken ORDER BY id)
                SELECT count(*), pg_notify($3, '') FROM taken""",
                row -> row.getLong(0),
                channelId,
                alertId,
                Listener.Topic.OUTBOX.channel());
    }

    public Future<Long> size() {
        return sql.one("SELECT count(*) FROM outbox", row -> row.getLong(0));
    }

    private Future<?> onEach(String statement, long channelId, List<Entry> entries) {
        return sql.run(statement, channelId, Columns.longs(entries, Entry::checkId), Columns.longs(entries, Entry::id));
    }

    private static Entry entry(Row row) {
        long checkId = row.getLong(1);
        CheckRules rules = RulesFormat.decodeOrDefault(checkId, row.getString(10));
        Buffer body = row.getBuffer(14);
        return new Entry(
                row.getLong(0),
                checkId,
                row.getUUID(2),
                row.getInteger(3),
                row.getLong(4),
                AlertFormat.decode(row.getString(5)),
                row.getUUID(6),
                new CheckSettings(row.getString(7), row.getString(8), row.getString(9), row.getString(13), rules),
                body == null ? "" : output(body.getBytes()),
                background(row.getBuffer(11), row.getArrayOfStrings(12)));
    }

    private static Background background(@Nullable Buffer pings, String @Nullable [] dependants) {
        return new Background(
                pings == null ? List.of() : PingLogFormat.decode(pings.getBytes()),
                dependants == null ? 0 : Integer.parseInt(dependants[0]),
                dependants == null ? List.of() : List.of(dependants).subList(1, dependants.length));
    }

    private static String output(byte[] body) {
        String message = JobReport.read(body).message();
        return Text.end(
                Text.readable(message.isEmpty() ? new String(body, UTF_8) : message)
                        .stripTrailing(),
                OUTPUT_LENGTH_MAX);
    }
}
