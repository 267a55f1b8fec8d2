package io.pingwheel.store.format;

import io.pingwheel.core.Uuids;
import io.pingwheel.core.check.EndedRun;
import io.pingwheel.core.check.Extras;
import io.pingwheel.core.check.Reprieve;
import io.pingwheel.core.check.Run;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The optional part of a check's state as JSON, or null if there is none. */
public final class ExtrasFormat {
    private ExtrasFormat() {}

    public static @Nullable String encode(Extras extras) {
        if (extras.equals(Extras.NONE)) {
            return null;
        }
        JsonObject json = JsonObject.of("failures", extras.failures(), "successes", extras.successes());
        JsonMillis.put(json, "count_from_ms", extras.countFromMs());
        JsonMillis.put(json, "review_at_ms", extras.reviewAtMs());
        JsonMillis.put(json, "incident_since_ms", extras.incidentSinceMs());
        if (!extras.endedRuns().isEmpty()) {
            JsonObject untilById = new JsonObject();
            extras.endedRuns().forEach(run -> untilById.put(run.id().toString(), run.untilMs()));
            json.put("ended_runs", untilById);
        }
        if (!extras.earlierRuns().isEmpty()) {
            json.put(
                    "earlier_runs",
                    extras.earlierRuns().stream().map(ExtrasFormat::encode).toList());
        }
        Optional.ofNullable(extras.timedOut()).ifPresent(run -> json.put("timed_out", encode(run)));
        Optional.ofNullable(extras.held()).ifPresent(cause -> json.put("held", CauseFormat.encode(cause)));
        Optional.ofNullable(extras.snooze())
                .ifPresent(snooze -> json.put(
                        "snooze",
                        JsonMillis.put(
                                JsonObject.of("until_ms", snooze.untilMs()), "down_since_ms", snooze.downSinceMs())));
        Optional.ofNullable(extras.reprieve())
                .ifPresent(reprieve -> json.put(
                        "reprieve", CauseFormat.encode(reprieve.window()).put("until_ms", reprieve.untilMs())));
        return json.encode();
    }

    public static Extras decode(@Nullable String text) {
        if (text == null) {
            return Extras.NONE;
        }
        JsonObject json = new JsonObject(text);
        return new Extras(
                json.getInteger("failures", 0),
                json.getInteger("successes", 0),
                JsonMillis.get(json, "count_from_ms"),
                json.getJsonArray("earlier_runs", new JsonArray()).stream()
                        .map(run -> run((JsonObject) run))
                        .toList(),
                member(json, "timed_out", ExtrasFormat::run),
                member(json, "held", CauseFormat::decode),
                JsonMillis.get(json, "review_at_ms"),
                member(
                        json,
                        "snooze",
                        snooze ->
                                new Extras.Snooze(snooze.getLong("until_ms"), JsonMillis.get(snooze, "down_since_ms"))),
                member(
                        json,
                        "reprieve",
                        reprieve -> new Reprieve(reprieve.getLong("until_ms"), CauseFormat.window(reprieve))),
                JsonMillis.get(json, "incident_since_ms"),
                json.getJsonObject("ended_runs", new JsonObject()).stream()
                        .map(run -> new EndedRun(UUID.fromString(run.getKey()), ((Number) run.getValue()).longValue()))
                        .toList());
    }

    private static JsonObject encode(Run run) {
        JsonObject json = JsonObject.of("start_ms", run.startMs());
        return run.id() == null ? json : json.put("id", run.id().toString());
    }

    private static Run run(JsonObject json) {
        return new Run(json.getLong("start_ms"), Uuids.parse(json.getString("id", "")));
    }

    private static <T> @Nullable T member(JsonObject json, String name, Function<JsonObject, T> reader) {
        return json.containsKey(name) ? reader.apply(json.getJsonObject(name)) : null;
    }
}
