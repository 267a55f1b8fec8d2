package io.pingwheel.store.shard;

import io.pingwheel.core.alert.Audience;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.Collection;
import java.util.Map;
import java.util.Set;

/** The {@link Audience} of each check whose channels were told that it is down. {@link AlertWriter} keeps it up to date. */
public final class OpenIncidents {
    private OpenIncidents() {}

    /** A check's channels, and those that are owed the end of its incident. */
    record Channels(Set<Long> assigned, Audience audience) {}

    /** Makes checks that arrive down from another monitor count as told to their channels. */
    public static Future<?> adopt(Sql transaction, Collection<Long> checkIds) {
        return transaction.run(
                """
                INSERT INTO open_incidents
                SELECT id, uuid, name, ARRAY(SELECT channel_id FROM check_channels WHERE check_id = c.id)
                FROM checks c WHERE id = ANY ($1) AND (SELECT status FROM check_states WHERE check_id = c.id) = 'down'
                ON CONFLICT DO NOTHING""",
                (Object) checkIds.toArray(Long[]::new));
    }

    /** Whether any of a project's incident services has an alert waiting, which may be the end of an incident. */
    public static Future<Boolean> areClosing(Sql sql, long projectId) {
        return sql.isTrue(
                """
                SELECT EXISTS (
                    SELECT FROM channels ch WHERE project_id = $1 AND kind = ANY ($2)
                      AND EXISTS (SELECT FROM outbox WHERE channel_id = ch.id OFFSET 0))""",
                projectId,
                Audience.INCIDENT_SERVICES.toArray(String[]::new));
    }

    /**
     * By the id of each of the checks that exists. One with no stored incident counts as told to its channels, since
     * release 1 stores none and may have taken it down during a rolling upgrade.
     */
    static Future<Map<Long, Channels>> read(Sql transaction, Long[] checkIds) {
        return transaction.map(
                """
                SELECT id, ARRAY(SELECT channel_id FROM check_channels WHERE check_id = c.id),
                       (SELECT told FROM open_incidents WHERE check_id = c.id)
                FROM checks c WHERE id = ANY ($1)""",
                row -> row.getLong(0),
                OpenIncidents::channels,
                (Object) checkIds);
    }

    private static Channels channels(Row row) {
        Set<Long> assigned = Set.of(row.getArrayOfLongs(1));
        Set<Long> told = row.getValue(2) == null ? assigned : Set.of(row.getArrayOfLongs(2));
        return new Channels(assigned, new Audience(told));
    }
}
