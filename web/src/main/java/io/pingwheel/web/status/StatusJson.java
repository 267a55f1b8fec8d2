package io.pingwheel.web.status;

import io.pingwheel.core.ApiTime;
import io.pingwheel.core.check.Downtime;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.web.http.IncidentJson;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;

/** Writes a status page as JSON for the public. */
final class StatusJson {
    private StatusJson() {}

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
                                .map(IncidentJson::of)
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
