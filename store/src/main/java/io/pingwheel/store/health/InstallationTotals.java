package io.pingwheel.store.health;

import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;

/**
 * How much the whole installation has done.
 *
 * @param pings those of the checks that still exist
 * @param lastDeliveryId rises with each alert to each channel
 * @param deliveriesUntried waiting for their first attempt
 */
public record InstallationTotals(long pings, long lastDeliveryId, long deliveriesUntried) {
    public static Future<InstallationTotals> read(Sql sql) {
        return sql.one(
                """
                SELECT (SELECT coalesce(sum(ping_count), 0)::bigint FROM check_states),
                       coalesce(pg_sequence_last_value(pg_get_serial_sequence('outbox', 'id')::regclass), 0),
                       (SELECT count(*) FROM outbox WHERE attempts = 0)""",
                row -> new InstallationTotals(row.getLong(0), row.getLong(1), row.getLong(2)));
    }

    /** Succeeds if PostgreSQL answers. */
    public static Future<Void> probe(Sql sql) {
        return sql.execute("SELECT 1");
    }
}
