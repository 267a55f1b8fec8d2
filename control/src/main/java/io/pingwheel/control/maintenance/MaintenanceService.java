package io.pingwheel.control.maintenance;

import io.pingwheel.control.change.AuditAction;
import io.pingwheel.control.change.Caller;
import io.pingwheel.control.change.Changed;
import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.store.check.CheckReader;
import io.pingwheel.store.check.MaintenanceWindows;
import io.pingwheel.store.edit.MaintenanceWriter;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.shard.Changes;
import io.vertx.core.Future;
import java.util.List;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Reads and changes the maintenance windows of a project. A change is in effect when it answers. Settings are asked for once the
 * project is locked, so that they build on the window as it is, and a limit or a missing window is reported before a mistake.
 */
public final class MaintenanceService {
    public static final int WINDOWS_MAX = 1000;
    public static final AuditAction CREATED =
            new AuditAction("Added the maintenance window", "Created the maintenance window");
    public static final AuditAction CHANGED =
            new AuditAction("Saved the maintenance window", "Changed the maintenance window");
    public static final AuditAction ENDED = new AuditAction("Ended the maintenance window");
    public static final AuditAction DELETED = new AuditAction("Deleted the maintenance window");

    private final ControlContext context;

    public MaintenanceService(ControlContext context) {
        this.context = context;
    }

    public Future<List<Maintenance>> list(long projectId) {
        return MaintenanceWindows.ofProject(context.database(), projectId);
    }

    public Future<Maintenance> get(long projectId, UUID uuid) {
        return list(projectId).map(windows -> among(windows, uuid));
    }

    public Future<Maintenance> create(Caller caller, Supplier<WindowSettings> settings) {
        return change(caller, CREATED, MaintenanceService::save, windows -> {
            if (windows.size() >= WINDOWS_MAX) {
                throw new Refusal(
                        Refusal.Kind.OVER_LIMIT, "a project has at most " + WINDOWS_MAX + " maintenance windows");
            }
            return settings.get().toWindow(UUID.randomUUID(), caller.projectId());
        });
    }

    public Future<Maintenance> update(Caller caller, UUID uuid, Function<Maintenance, WindowSettings> settings) {
        return change(caller, CHANGED, MaintenanceService::save, windows -> settings.apply(among(windows, uuid))
                .toWindow(uuid, caller.projectId()));
    }

    /** Ends an open window now. */
    public Future<Maintenance> end(Caller caller, UUID uuid) {
        return change(caller, ENDED, MaintenanceService::save, windows -> {
            Maintenance window = among(windows, uuid);
            long nowMs = context.clock().millis();
            if (!(window.when() instanceof Maintenance.Once once) || once.openUntilMs(nowMs) == nowMs) {
                throw new Refusal(Refusal.Kind.CONFLICT, "only an open window that does not repeat can be ended");
            }
            // Times are whole seconds, and a window lasts at least one.
            long endMs = nowMs / 1000 * 1000;
            Maintenance.Once past = new Maintenance.Once(Math.min(once.startMs() / 1000 * 1000, endMs - 1000), endMs);
            return new Maintenance(uuid, window.projectId(), window.name(), window.scope(), past);
        });
    }

    public Future<Maintenance> delete(Caller caller, UUID uuid) {
        return change(caller, DELETED, MaintenanceWriter::delete, windows -> among(windows, uuid));
    }

    private Future<Maintenance> change(
            Caller caller,
            AuditAction action,
            BiFunction<Sql, Maintenance, Future<Changes.Waiting>> write,
            Function<List<Maintenance>, Maintenance> choose) {
        return context.changes().make(caller, tx -> MaintenanceWindows.ofProject(tx.sql(), tx.projectId())
                .map(choose)
                .compose(window -> write.apply(tx.sql(), window)
                        .map(waiting -> new Changed<>(window, action, window.name(), waiting))));
    }

    private static Future<Changes.Waiting> save(Sql sql, Maintenance window) {
        if (!(window.scope() instanceof Maintenance.OneCheck one)) {
            return MaintenanceWriter.save(sql, window);
        }
        return new CheckReader(sql).byUuid(one.uuid()).compose(found -> {
            if (found.isEmpty() || found.get().projectId() != window.projectId()) {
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
