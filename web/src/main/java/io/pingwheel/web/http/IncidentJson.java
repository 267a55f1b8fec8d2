package io.pingwheel.web.http;

import io.pingwheel.core.ApiTime;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.status.Incident;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;

/** Writes an incident as both the public and the API get it. */
public final class IncidentJson {
    private IncidentJson() {}

    public static JsonObject of(Incident incident) {
        JsonArray updates = new JsonArray();
        incident.updates()
                .forEach(update -> updates.add(JsonObject.of(
                        "n", updates.size() + 1,
                        "status", Columns.name(update.stage()),
                        "message", update.message(),
                        "time", ApiTime.seconds(update.atMs()))));
        return JsonObject.of("id", incident.number(), "title", incident.title())
                .put("impact", Columns.name(incident.impact()))
                .put("status", Columns.name(incident.latest().stage()))
                .put("started", ApiTime.seconds(incident.startedMs()))
                .put("resolved", ApiTime.orNull(incident.resolvedMs()))
                .put("updates", updates);
    }
}
