package io.pingwheel.store.check;

import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.schedule.Schedule;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.shard.Changes;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads and writes maintenance windows. A write tells every shard's owner, for any shard may hold a covered check. */
public final class MaintenanceWindows {
    private static final String SELECT =
            """
            SELECT uuid, project_id, name, tag, check_uuid, start_ms, end_ms, schedule, zone, duration_seconds
            FROM maintenance_windows
            """;

    /** One that ended long ago can no longer matter to a backlog. */
    private static final String IS_CURRENT =
            "(end_ms IS NULL OR end_ms > extract(epoch FROM now() - interval '30 days') * 1000)";

    private MaintenanceWindows() {}

    /** A project's windows, oldest first. One-off windows are forgotten 30 days after their end. */
    public static Future<List<Maintenance>> ofProject(Sql sql, long projectId) {
        return sql.list(
                SELECT + "WHERE project_id = $1 AND " + IS_CURRENT + " ORDER BY id",
                MaintenanceWindows::window,
                projectId);
    }

    /** The windows of all projects that have any. */
    public static Future<Map<Long, List<Maintenance>>> all(Sql sql) {
        return sql.list(SELECT + "WHERE " + IS_CURRENT, MaintenanceWindows::window)
                .map(windows -> windows.stream().collect(Collectors.groupingBy(Maintenance::projectId)));
    }

    /** Creates or replaces a window. */
    public static Future<Changes.Waiting> save(Sql transaction, Maintenance window) {
        Maintenance.Once once = window.when() instanceof Maintenance.Once single ? single : null;
        Maintenance.Recurring recurring = window.when() instanceof Maintenance.Recurring repeated ? repeated : null;
        return transaction
                .run(
                        """
                        WITH forgotten AS (DELETE FROM maintenance_windows WHERE project_id = $2 AND uuid <> $1 AND NOT %s)
                        INSERT INTO maintenance_windows (
                            uuid, project_id, name, tag, check_uuid, start_ms, end_ms, schedule, zone, duration_seconds)
                        VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10)
                        ON CONFLICT (uuid) DO UPDATE
                        SET (name, tag, check_uuid, start_ms, end_ms, schedule, zone, duration_seconds)
                            = ($3, $4, $5, $6, $7, $8, $9, $10)"""
                                .formatted(IS_CURRENT),
                        window.uuid(),
                        window.projectId(),
                        window.name(),
                        window.scope() instanceof Maintenance.Tagged tagged ? tagged.tag() : null,
                        window.scope() instanceof Maintenance.OneCheck check ? check.uuid() : null,
                        once == null ? null : once.startMs(),
                        once == null ? null : once.endMs(),
                        recurring == null ? null : recurring.schedule().text(),
                        recurring == null ? null : recurring.zone().getId(),
                        recurring == null ? null : recurring.durationSeconds())
                .compose(saved -> Changes.addToAllShards(transaction));
    }

    public static Future<Changes.Waiting> delete(Sql transaction, Maintenance window) {
        return transaction
                .run("DELETE FROM maintenance_windows WHERE uuid = $1", window.uuid())
                .compose(deleted -> Changes.addToAllShards(transaction));
    }

    private static Maintenance window(Row row) {
        Maintenance.Scope scope = new Maintenance.WholeProject();
        if (row.getString(3) != null) {
            scope = new Maintenance.Tagged(row.getString(3));
        } else if (row.getUUID(4) != null) {
            scope = new Maintenance.OneCheck(row.getUUID(4));
        }
        Maintenance.When when = row.getString(7) == null
                ? new Maintenance.Once(row.getLong(5), row.getLong(6))
                : new Maintenance.Recurring(
                        Schedule.parse(row.getString(7)), ZoneId.of(row.getString(8)), row.getInteger(9));
        return new Maintenance(row.getUUID(0), row.getLong(1), row.getString(2), scope, when);
    }
}
