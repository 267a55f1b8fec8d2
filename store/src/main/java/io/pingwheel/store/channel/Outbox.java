package io.pingwheel.store.channel;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.Text;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.store.format.AlertFormat;
import io.pingwheel.store.format.JobReport;
import io.pingwheel.store.format.RulesFormat;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.UUID;

/** The alerts that wait for delivery. Only the holder of a channel's lane works on that channel's rows. */
public final class Outbox {
    /** How many characters from the end of a job's output an alert carries. */
    public static final int OUTPUT_LENGTH_MAX = 1000;

    /** Enough for that many in any script. */
    public static final int OUTPUT_BYTES_MAX = 4 * OUTPUT_LENGTH_MAX;

    private final Sql sql;

    /**
     * One alert for one channel.
     *
     * @param alertId the same on every attempt, so that a receiver can tell a repeat
     * @param attempts how many have failed so far
     * @param waitedMs the time since it was stored
     * @param settings the check's, as they were then, without the description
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
            String output) {}

    /** An entry to be tried again after a delay. */
    public record Retry(Entry entry, long delayMs) {}

    public Outbox(Sql sql) {
        this.sql = sql;
    }

    /** The channel's entries that are due and that have no earlier one for the same check before them. */
    public Future<List<Entry>> due(long channelId, int countMax) {
        return sql.list(
                """
                SELECT id, check_id, alert_id, attempts, (extract(epoch FROM now() - created_at) * 1000)::bigint, alert,
                       check_uuid, check_name, check_slug, check_tags, check_rules::text, coalesce(output, '')
                FROM outbox o
                WHERE channel_id = $1 AND due_at <= now()
                  AND id = (SELECT id FROM outbox WHERE channel_id = $1 AND check_id = o.check_id ORDER BY id LIMIT 1)
                ORDER BY due_at, id LIMIT $2""",
                Outbox::entry,
                channelId,
                (long) countMax);
    }

    /** Makes entries that wait behind a retry fall due with it, so that they do not wake the lane until then. */
    public Future<Void> deferBlocked(long channelId) {
        return sql.run(
                        """
                        UPDATE outbox o SET due_at = (
                            SELECT due_at FROM outbox WHERE channel_id = $1 AND check_id = o.check_id
                            ORDER BY id LIMIT 1)
                        WHERE channel_id = $1 AND due_at <= now() AND id > (
                            SELECT id FROM outbox WHERE channel_id = $1 AND check_id = o.check_id
                            ORDER BY id LIMIT 1)""",
                        channelId)
                .mapEmpty();
    }

    /** Removes the entries that are finished, and puts off the others. */
    public Future<Void> settle(long channelId, List<Entry> finished, List<Retry> retries) {
        return sql.run(
                        """
                        WITH removed AS (
                            DELETE FROM outbox o USING unnest($2::bigint[], $3::bigint[]) AS f (check_id, id)
                            WHERE o.channel_id = $1 AND o.check_id = f.check_id AND o.id = f.id)
                        UPDATE outbox o SET attempts = attempts + 1, due_at = now() + r.delay_ms * interval '1 ms'
                        FROM unnest($4::bigint[], $5::bigint[], $6::bigint[]) AS r (check_id, id, delay_ms)
                        WHERE o.channel_id = $1 AND o.check_id = r.check_id AND o.id = r.id""",
                        channelId,
                        Columns.longs(finished, Entry::checkId),
                        Columns.longs(finished, Entry::id),
                        Columns.longs(retries, retry -> retry.entry().checkId()),
                        Columns.longs(retries, retry -> retry.entry().id()),
                        Columns.longs(retries, Retry::delayMs))
                .mapEmpty();
    }

    public Future<Long> size() {
        return sql.one("SELECT count(*) FROM outbox", row -> row.getLong(0));
    }

    private static Entry entry(Row row) {
        long checkId = row.getLong(1);
        CheckRules rules = RulesFormat.decodeOrDefault(checkId, row.getString(10));
        return new Entry(
                row.getLong(0),
                checkId,
                row.getUUID(2),
                row.getInteger(3),
                row.getLong(4),
                AlertFormat.decode(row.getString(5)),
                row.getUUID(6),
                new CheckSettings(row.getString(7), row.getString(8), row.getString(9), "", rules),
                output(row.getBuffer(11).getBytes()));
    }

    private static String output(byte[] body) {
        String message = JobReport.read(body).message();
        return Text.end(message.isEmpty() ? new String(body, UTF_8) : message, OUTPUT_LENGTH_MAX);
    }
}
