package io.pingwheel.store.format;

import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.check.BlindWindow;
import io.vertx.core.json.JsonObject;

/** An alert's cause as JSON. One that adds to another holds it under {@code of}. */
final class CauseFormat {
    private CauseFormat() {}

    static JsonObject encode(Cause cause) {
        if (cause instanceof Cause.Missed missed) {
            return JsonObject.of("is", "missed", "due_ms", missed.dueMs());
        } else if (cause instanceof Cause.Unfinished unfinished) {
            return JsonObject.of("is", "unfinished", "start_ms", unfinished.startMs());
        } else if (cause instanceof Cause.Failed failed) {
            return JsonObject.of("is", "failed", "exit_status", failed.exitStatus());
        } else if (cause instanceof Cause.Recovered recovered) {
            return JsonMillis.put(JsonObject.of("is", "recovered"), "down_since_ms", recovered.downSinceMs());
        } else if (cause instanceof Cause.Deleted) {
            // A notifier of release 1 reads this as a recovery, and so still resolves the incident.
            return JsonObject.of("is", "recovered", "deleted", true);
        } else if (cause instanceof Cause.Reminder reminder) {
            return JsonMillis.put(JsonObject.of("is", "reminder"), "down_since_ms", reminder.downSinceMs());
        } else if (cause instanceof Cause.TooFast fast) {
            return JsonObject.of("is", "too_fast", "duration_ms", fast.durationMs(), "limit_ms", fast.limitMs());
        } else if (cause instanceof Cause.TooSlow slow) {
            return JsonObject.of("is", "too_slow", "duration_ms", slow.durationMs(), "limit_ms", slow.limitMs());
        } else if (cause instanceof Cause.InARow series) {
            return JsonObject.of("is", "in_a_row", "of", encode(series.last()), "count", series.count());
        } else if (cause instanceof Cause.Delayed delayed) {
            return JsonObject.of(
                    "is", "delayed", "of", encode(delayed.cause()), "down_since_ms", delayed.downSinceMs());
        } else if (cause instanceof Cause.Unheard unheard) {
            return encode(unheard.window()).put("is", "unheard").put("of", encode(unheard.cause()));
        }
        return encodeOther(cause);
    }

    private static JsonObject encodeOther(Cause cause) {
        if (cause instanceof Cause.Refused refused) {
            return JsonObject.of("is", "refused", "reason", refused.reason());
        } else if (cause instanceof Cause.Undelivered spell) {
            return JsonObject.of("is", "undelivered", "since_ms", spell.sinceMs(), "reason", spell.reason());
        } else if (cause instanceof Cause.Unreachable spell) {
            return JsonObject.of("is", "unreachable", "since_ms", spell.sinceMs(), "reason", spell.reason());
        } else if (cause instanceof Cause.Reachable reachable) {
            return JsonObject.of("is", "reachable", "since_ms", reachable.unreachableSinceMs());
        } else if (cause instanceof Cause.PollFailed) {
            return JsonObject.of("is", "poll_failed");
        } else if (cause instanceof Cause.StillFailing) {
            return JsonObject.of("is", "still_failing");
        }
        throw new IllegalArgumentException("no stored form for " + cause);
    }

    static JsonObject encode(BlindWindow window) {
        return JsonObject.of("start_ms", window.startMs(), "end_ms", window.endMs());
    }

    static BlindWindow window(JsonObject json) {
        return new BlindWindow(json.getLong("start_ms"), json.getLong("end_ms"));
    }

    static Cause decode(JsonObject json) {
        return switch (json.getString("is")) {
            case "missed" -> new Cause.Missed(json.getLong("due_ms"));
            case "unfinished" -> new Cause.Unfinished(json.getLong("start_ms"));
            case "failed" -> new Cause.Failed(json.getInteger("exit_status"));
            case "recovered" ->
                json.containsKey("deleted")
                        ? new Cause.Deleted()
                        : new Cause.Recovered(JsonMillis.get(json, "down_since_ms"));
            case "reminder" -> new Cause.Reminder(JsonMillis.get(json, "down_since_ms"));
            case "too_fast" -> new Cause.TooFast(json.getLong("duration_ms"), json.getLong("limit_ms"));
            case "too_slow" -> new Cause.TooSlow(json.getLong("duration_ms"), json.getLong("limit_ms"));
            case "in_a_row" -> new Cause.InARow(decode(json.getJsonObject("of")), json.getInteger("count"));
            case "delayed" -> new Cause.Delayed(decode(json.getJsonObject("of")), json.getLong("down_since_ms"));
            case "unheard" -> new Cause.Unheard(decode(json.getJsonObject("of")), window(json));
            default -> decodeOther(json);
        };
    }

    private static Cause decodeOther(JsonObject json) {
        return switch (json.getString("is")) {
            case "unreachable" -> new Cause.Unreachable(json.getLong("since_ms"), json.getString("reason"));
            case "reachable" -> new Cause.Reachable(json.getLong("since_ms"));
            case "refused" -> new Cause.Refused(json.getString("reason"));
            case "undelivered" -> new Cause.Undelivered(json.getLong("since_ms"), json.getString("reason"));
            case "poll_failed" -> new Cause.PollFailed();
            case "still_failing" -> new Cause.StillFailing();
            default -> throw new FormatException("unknown cause " + json.getString("is"));
        };
    }
}
