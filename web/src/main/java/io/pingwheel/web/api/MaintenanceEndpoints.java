package io.pingwheel.web.api;

import io.pingwheel.control.Control;
import io.pingwheel.control.maintenance.MaintenanceService;
import io.pingwheel.control.maintenance.WindowReader;
import io.pingwheel.core.ApiTime;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.store.project.Access;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.InstantSource;
import java.util.List;

/** The API's routes under {@code maintenance/}. */
public final class MaintenanceEndpoints {
    private final MaintenanceService windows;
    private final InstantSource clock;

    public MaintenanceEndpoints(Control control) {
        windows = control.maintenance();
        clock = control.clock();
    }

    public List<Endpoint> endpoints() {
        return List.of(
                Endpoint.get("maintenance", Access.READ_ONLY, this::list),
                Endpoint.post("maintenance", this::create),
                Endpoint.get(
                        "maintenance/:window",
                        Access.READ_ONLY,
                        call -> reply(call, 200, windows.get(call.projectId(), call.pathUuid("window")))),
                Endpoint.post("maintenance/:window", this::update),
                Endpoint.delete(
                        "maintenance/:window",
                        call -> reply(call, 200, windows.delete(call.caller(), call.pathUuid("window")))));
    }

    private Future<Void> create(ApiCall call) {
        WindowReader reader = new WindowReader(call.body());
        return reply(call, 201, windows.create(call.caller(), () -> reader.forNewWindow(clock.millis())));
    }

    private Future<Void> update(ApiCall call) {
        WindowReader reader = new WindowReader(call.body());
        return reply(
                call,
                200,
                windows.update(call.caller(), call.pathUuid("window"), old -> reader.forChangeTo(old, clock.millis())));
    }

    private Future<Void> list(ApiCall call) {
        return windows.list(call.projectId())
                .compose(all -> call.reply(JsonObject.of(
                        "maintenance",
                        all.stream().map(window -> json(call, window)).toList())));
    }

    private Future<Void> reply(ApiCall call, int status, Future<Maintenance> result) {
        return result.compose(window -> call.reply(status, json(call, window)));
    }

    private JsonObject json(ApiCall call, Maintenance window) {
        long nowMs = clock.millis();
        JsonObject json = JsonObject.of("id", window.uuid().toString(), "name", window.name())
                .put("tag", window.scope() instanceof Maintenance.Tagged tagged ? tagged.tag() : null)
                .put(
                        "check",
                        window.scope() instanceof Maintenance.OneCheck one
                                ? CheckJson.reference(one.uuid(), call.grant().access())
                                : null)
                .put("active", window.when().openUntilMs(nowMs) > nowMs);
        if (window.when() instanceof Maintenance.Once once) {
            json.put("start", ApiTime.seconds(once.startMs())).put("end", ApiTime.seconds(once.endMs()));
        } else if (window.when() instanceof Maintenance.Recurring recurring) {
            json.put("schedule", recurring.schedule().text())
                    .put("tz", recurring.zone().getId())
                    .put("duration", recurring.durationSeconds());
        }
        return json;
    }
}
