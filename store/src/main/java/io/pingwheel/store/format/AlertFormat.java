package io.pingwheel.store.format;

import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.vertx.core.json.JsonObject;

/** An alert as JSON, for the outbox. */
public final class AlertFormat {
    private AlertFormat() {}

    public static String encode(Alert alert) {
        JsonObject json = new JsonObject()
                .put("event", alert.event().wireName())
                .put("at_ms", alert.atMs())
                .put("cause", CauseFormat.encode(alert.cause()))
                .put("ping_number", alert.pingNumber())
                .put("exit_status", alert.exitStatus());
        return JsonMillis.put(json, "last_success_ms", alert.lastSuccessMs()).encode();
    }

    public static Alert decode(String text) {
        JsonObject json = new JsonObject(text);
        return new Alert(
                AlertEvent.named(json.getString("event")).orElseThrow(() -> new FormatException("unknown event")),
                json.getLong("at_ms"),
                CauseFormat.decode(json.getJsonObject("cause")),
                JsonMillis.get(json, "last_success_ms"),
                json.getLong("ping_number"),
                json.getInteger("exit_status"));
    }
}
