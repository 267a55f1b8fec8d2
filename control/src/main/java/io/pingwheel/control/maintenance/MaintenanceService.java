package io.pingwheel.control.maintenance;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.store.backend.Freshness;
import io.pingwheel.store.check.CheckReader;
import io.pingwheel.store.check.MaintenanceWindows;
import io.pingwheel.store.edit.MaintenanceWriter;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.project.Projects;
import io.pingwheel.store.shard.Changes;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Reads and changes the maintenance windows of a project. A change is in effect when it answers. */
public final class MaintenanceService {
    public static final int WINDOWS_MAX = 1000;

    private final Database database;
    private final Freshness freshness;

    public MaintenanceService(ControlContext context) {
        database = context.database();
        freshness = context.freshness();
    }

    public Future<List<Maintenance>> list(long projectId) {
        return MaintenanceWindows.ofProject(database, projectId);
    }

    public Future<Maintenance> get(long projectId, UUID uuid) {
        return list(projectId).map(windows -> among(windows, uuid));
    }

    public Future<Maintenance> create(long projectId, JsonObject request) {
        return change(projectId, MaintenanceService::save, windows -> {
            if (windows.size() >= WINDOWS_MAX) {
                throw new Refusal(
                        Refusal.Kind.OVER_LIMIT, "a project has at most " + WINDOWS_MAX + " maintenance windows");
            }
            return new MaintenanceRequest(request).create(projectId, System.currentTimeMillis());
        });
    }

    public Future<Maintenance> update(long projectId, UUID uuid, JsonObject request) {
        return change(projectId, MaintenanceService::save, windows -> new MaintenanceRequest(request)
                .applyTo(among(windows, uuid), System.currentTimeMillis()));
    }

    public Future<Maintenance> delete(long projectId, UUID uuid) {
        return change(projectId, MaintenanceWriter::delete, windows -> among(windows, uuid));
    }

    private Future<Maintenance> change(
            long projectId,
            BiFunction<Sql, Maintenance, Future<Changes.Waiting>> write,
            Function<List<Maintenance>, Maintenance> choose) {
        return database.transaction(sql -> Projects.lock(sql, projectId)
                        .compose(locked -> MaintenanceWindows.ofProject(sql, projectId))
                        .map(choose)
                        .compose(window -> write.apply(sql, window).map(changes -> Map.entry(window, changes))))
                .compose(written -> freshness.awaitChanges(written.getValue()).map(written.getKey()));
    }

    private static Future<Changes.Waiting> save(Sql sql, Maintenance window) {
        if (!(window.scope() instanceof Maintenance.OneCheck one)) {
            return MaintenanceWriter.save(sql, window);
        }
        return new CheckReader(sql).byUuid(one.uuid()).compose(found -> {
            if (found.filter(check -> check.projectId() == window.projectId()).isEmpty()) {
                throw Refusal.invalid("check", "is not a check of this project");
            }
            return MaintenanceWriter.save(sql, window);
        });
    }

    private static Maintenance among(List<Maintenance> windows, UUID uuid) {
        return windows.stream()
                .filter(window -> window.uuid().equals(uuid))
                .findFirst()
                .orElseThrow(Refusal::notFound);
    }
}
