package io.pingwheel.store.format;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;
import io.vertx.core.json.JsonObject;

/** An alert as JSON, for the outbox. */
public final class AlertFormat {
    private AlertFormat() {}

    public static String encode(Alert alert) {
        JsonObject json = new JsonObject()
                .put("event", alert.event().wireName())
                .put("at_ms", alert.atMs())
                .put("ping_number", alert.pingNumber())
                .put("exit_status", alert.exitStatus());
        putMillis(json, "last_success_ms", alert.lastSuccessMs());
        Cause cause = alert.cause();
        if (cause instanceof Cause.Missed missed) {
            json.put("cause", "missed").put("due_ms", missed.dueMs());
        } else if (cause instanceof Cause.Unfinished unfinished) {
            json.put("cause", "unfinished").put("start_ms", unfinished.startMs());
        } else if (cause instanceof Cause.Failed) {
            json.put("cause", "failed");
        } else if (cause instanceof Cause.Refused refused) {
            json.put("cause", "refused").put("reason", refused.reason());
        } else if (cause instanceof Cause.Recovered recovered) {
            putMillis(json.put("cause", "recovered"), "down_since_ms", recovered.downSinceMs());
        }
        return json.encode();
    }

    public static Alert decode(String text) {
        JsonObject json = new JsonObject(text);
        int exitStatus = json.getInteger("exit_status");
        Cause cause =
                switch (json.getString("cause")) {
                    case "missed" -> new Cause.Missed(json.getLong("due_ms"));
                    case "unfinished" -> new Cause.Unfinished(json.getLong("start_ms"));
                    case "failed" -> new Cause.Failed(exitStatus);
                    case "refused" -> new Cause.Refused(json.getString("reason"));
                    case "recovered" -> new Cause.Recovered(json.getLong("down_since_ms", Millis.NONE));
                    default -> throw new FormatException("unknown cause " + json.getString("cause"));
                };
        return new Alert(
                AlertEvent.named(json.getString("event")).orElseThrow(() -> new FormatException("unknown event")),
                json.getLong("at_ms"),
                cause,
                json.getLong("last_success_ms", Millis.NONE),
                json.getLong("ping_number"),
                exitStatus);
    }

    private static void putMillis(JsonObject json, String name, long valueMs) {
        if (valueMs != Millis.NONE) {
            json.put(name, valueMs);
        }
    }
}
