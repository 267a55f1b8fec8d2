package io.pingwheel.store.check;

import static java.util.Objects.requireNonNull;

import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.schedule.Schedule;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** Reads maintenance windows. */
public final class MaintenanceWindows {
    /** What {@link #window} reads, of a row called {@code w}. */
    public static final String COLUMNS = "w.uuid, w.project_id, w.name, w.tag, w.check_uuid,"
            + " w.start_ms, w.end_ms, w.schedule, w.zone, w.duration_seconds";

    /** One that ended long ago can no longer matter to a backlog. */
    public static final String IS_CURRENT =
            "(end_ms IS NULL OR end_ms > extract(epoch FROM now() - interval '30 days') * 1000)";

    private MaintenanceWindows() {}

    /** A project's windows, oldest first. One-off windows are forgotten 30 days after their end. */
    public static Future<List<Maintenance>> ofProject(Sql sql, long projectId) {
        return sql.list(
                "SELECT " + COLUMNS + " FROM maintenance_windows w WHERE project_id = $1 AND " + IS_CURRENT
                        + " ORDER BY id",
                row -> window(row, 0),
                projectId);
    }

    /** For each of the shards, the windows of all projects, without the edits that wait for the shard's owner. */
    public static Future<Map<Integer, List<Maintenance>>> asApplied(Sql sql, Set<Integer> shards) {
        return sql.run(
                        """
                        SELECT NULL AS shard, w.uuid, %1$s FROM maintenance_windows w WHERE %2$s
                        UNION ALL
                        SELECT first.shard, first.check_uuid, %1$s FROM (
                            SELECT DISTINCT ON (shard, check_uuid) shard, check_uuid, old_value FROM check_changes
                            WHERE shard = ANY ($1) AND kind = 'maintenance' ORDER BY shard, check_uuid, id) AS first
                        LEFT JOIN LATERAL jsonb_populate_record(NULL::maintenance_windows, old_value) AS w ON true
                        ORDER BY 1 NULLS FIRST"""
                                .formatted(COLUMNS, IS_CURRENT),
                        (Object) shards.toArray(Integer[]::new))
                .map(rows -> {
                    Map<Integer, Map<UUID, Maintenance>> byShard = new HashMap<>();
                    shards.forEach(shard -> byShard.put(shard, new LinkedHashMap<>()));
                    for (Row row : rows) {
                        Maintenance window = row.getValue(2) == null ? null : window(row, 2);
                        for (int shard : row.getValue(0) == null ? shards : Set.of(row.getInteger(0))) {
                            requireNonNull(byShard.get(shard)).compute(row.getUUID(1), (uuid, current) -> window);
                        }
                    }
                    return byShard.entrySet().stream()
                            .collect(Collectors.toMap(
                                    Map.Entry::getKey,
                                    each -> List.copyOf(each.getValue().values())));
                });
    }

    /** Reads {@link #COLUMNS}, from the given column on. */
    public static Maintenance window(Row row, int first) {
        Maintenance.Scope scope = new Maintenance.WholeProject();
        if (row.getString(first + 3) != null) {
            scope = new Maintenance.Tagged(row.getString(first + 3));
        } else if (row.getUUID(first + 4) != null) {
            scope = new Maintenance.OneCheck(row.getUUID(first + 4));
        }
        Maintenance.When when = row.getString(first + 7) == null
                ? new Maintenance.Once(row.getLong(first + 5), row.getLong(first + 6))
                : new Maintenance.Recurring(
                        Schedule.parse(row.getString(first + 7)),
                        ZoneId.of(row.getString(first + 8)),
                        row.getInteger(first + 9));
        return new Maintenance(row.getUUID(first), row.getLong(first + 1), row.getString(first + 2), scope, when);
    }
}
