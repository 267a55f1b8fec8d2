package io.pingwheel.store.channel;

import io.pingwheel.core.alert.OutboxBound;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.List;

/** Measures what channels hold of waiting and of given-up alerts, and finds what must go for them to fit a bound. */
public final class OutboxSizes {
    private static final long STEP_ROWS_MAX = 50_000;

    private final Sql sql;

    /** The two tables, which have the same columns. */
    public enum Table {
        OUTBOX,
        GIVEN_UP
    }

    public OutboxSizes(Sql sql) {
        this.sql = sql;
    }

    /** It reads the whole table. Deleted channels are left out. */
    public Future<List<OutboxBound.Usage>> measure(Table table) {
        return sql.list(
                """
                SELECT * FROM (
                    SELECT channel_id, (SELECT project_id FROM channels WHERE id = channel_id), count(*), sum(%s)
                    FROM %s GROUP BY channel_id OFFSET 0) AS measured
                WHERE project_id IS NOT NULL"""
                        .formatted(OutboxRows.BYTES, Columns.name(table)),
                row -> new OutboxBound.Usage(
                        row.getLong(0), row.getLong(1), new OutboxBound.Size(row.getLong(2), row.getLong(3))));
    }

    /** Takes the output from waiting alerts, the largest first, until the channel fits. Gives how many lost theirs. */
    public Future<Integer> dropOutputs(long channelId, long bytesMax) {
        return sql.countChanged(
                """
                UPDATE outbox SET output = NULL WHERE ctid = ANY (ARRAY(
                    SELECT ctid FROM outbox WHERE ctid = ANY (ARRAY(
                        SELECT place FROM (
                            SELECT ctid AS place, octet_length(output) AS size, sum(%s) OVER () AS total,
                                   sum(octet_length(output))
                               OVER (ORDER BY octet_length(output) DESC NULLS LAST, id) AS freed
                            FROM outbox WHERE channel_id = $1) AS sized
                        WHERE size > 0 AND total - freed + size > $2 LIMIT $3))
                    FOR UPDATE SKIP LOCKED))"""
                        .formatted(OutboxRows.BYTES),
                channelId,
                bytesMax,
                STEP_ROWS_MAX / 10);
    }

    /**
     * Some of the waiting alerts that do not fit, brief. Each check's latest change of state is the last to go, and the one
     * before it the last but one. Among equals the oldest go first.
     */
    public Future<List<Outbox.Entry>> surplus(long channelId, OutboxBound.Size sizeMax) {
        return sql.list(
                """
                SELECT %s FROM (
                    SELECT *, count(*) OVER kept AS kept_rows, sum(bytes) OVER kept AS kept_bytes FROM (
                        SELECT id, check_id, copied_check_id, alert_id, attempts, first_attempt_at, alert, check_uuid, check_name,
                               recipient, %s AS bytes,
                               CASE WHEN %3$s THEN 3 ELSE least(3, row_number() OVER (
                                   PARTITION BY check_uuid, recipient, %3$s ORDER BY id DESC)) END AS staleness
                        FROM outbox WHERE channel_id = $1) AS ranked
                    WINDOW kept AS (ORDER BY staleness, id DESC)) AS counted
                WHERE kept_rows > $2 OR kept_bytes > $3 ORDER BY kept_rows DESC LIMIT $4"""
                        .formatted(OutboxRows.BRIEF, OutboxRows.BYTES, "alert LIKE '{\"event\":\"check.slow\"%'"),
                OutboxRows::brief,
                channelId,
                sizeMax.rows(),
                sizeMax.bytes(),
                STEP_ROWS_MAX);
    }

    /** Forgets the oldest given-up alerts that do not fit. Gives how many. */
    public Future<Integer> forgetGivenUp(long channelId, OutboxBound.Size sizeMax) {
        return sql.countChanged(
                """
                DELETE FROM given_up WHERE channel_id = $1 AND id <= (
                    SELECT max(id) FROM (
                        SELECT id, count(*) OVER kept AS kept_rows, sum(%s) OVER kept AS kept_bytes
                        FROM given_up WHERE channel_id = $1 WINDOW kept AS (ORDER BY id DESC)) AS counted
                    WHERE kept_rows > $2 OR kept_bytes > $3)"""
                        .formatted(OutboxRows.BYTES),
                channelId,
                sizeMax.rows(),
                sizeMax.bytes());
    }
}
