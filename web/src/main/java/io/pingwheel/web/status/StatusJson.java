package io.pingwheel.web.status;

import io.pingwheel.core.ApiTime;
import io.pingwheel.core.check.Downtime;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.status.Incident;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;

/** A page as JSON for the public, and incidents as both the public and the API get them. */
public final class StatusJson {
    private StatusJson() {}

    public static JsonObject incident(Incident incident) {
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

    static JsonObject page(PublicView view) {
        return JsonObject.of(
                        "title",
                        view.settings().title(),
                        "description",
                        view.settings().description())
                .put("url", view.url())
                .put("tz", view.settings().zone().getId())
                .put("status", Columns.name(view.overall()))
                .put("updated", ApiTime.seconds(view.snapshot().atMs()))
                .put("stale", view.stale())
                .put(
                        "checks",
                        new JsonArray(
                                view.checks().stream().map(StatusJson::check).toList()))
                .put(
                        "incidents",
                        new JsonArray(view.snapshot().incidents().stream()
                                .map(StatusJson::incident)
                                .toList()));
    }

    private static JsonObject check(UptimeRow check) {
        JsonArray days = new JsonArray();
        check.days().forEach(day -> day.downtime()
                .ifPresent(known -> days.add(JsonObject.of(
                        "date", day.date().toString(), "uptime", share(known), "downtime", known.downMs() / 1000))));
        return JsonObject.of("name", check.name(), "status", Columns.name(check.status()))
                .put("uptime", check.total().map(StatusJson::share).orElse(null))
                .put("days", days);
    }

    private static double share(Downtime downtime) {
        long lengthMs = downtime.endMs() - downtime.startMs();
        long millionths = (lengthMs - downtime.downMs()) * 1_000_000 / lengthMs;
        return millionths / 1e6;
    }
}
