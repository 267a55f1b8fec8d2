package io.pingwheel.store.edit;

import io.pingwheel.core.check.Maintenance;
import io.pingwheel.store.check.MaintenanceWindows;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.shard.Changes;
import io.vertx.core.Future;

/** Writes maintenance windows. A write tells every shard's owner, because any shard may hold a covered check. */
public final class MaintenanceWriter {
    private MaintenanceWriter() {}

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
                                .formatted(MaintenanceWindows.IS_CURRENT),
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
                .compose(saved -> Changes.ofWindow(transaction, window.uuid()));
    }

    public static Future<Changes.Waiting> delete(Sql transaction, Maintenance window) {
        return transaction
                .run("DELETE FROM maintenance_windows WHERE uuid = $1", window.uuid())
                .compose(deleted -> Changes.ofWindow(transaction, window.uuid()));
    }
}
