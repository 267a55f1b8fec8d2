package io.pingwheel.web.api;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.ApiTime;
import io.pingwheel.core.IsoTime;
import io.pingwheel.core.Millis;
import io.pingwheel.core.schedule.InvalidScheduleException;
import io.pingwheel.core.schedule.Schedule;
import io.pingwheel.core.schedule.Zones;
import io.pingwheel.store.project.Access;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** The API's route that shows what a schedule means, before any check has it. */
public final class ScheduleEndpoints {
    private static final long COUNT_DEFAULT = 5;
    private static final long COUNT_MAX = 100;
    private static final Instant AFTER_END = Instant.parse("2200-01-01T00:00:00Z");

    private ScheduleEndpoints() {}

    public static List<Endpoint> endpoints(InstantSource clock) {
        return List.of(Endpoint.get("schedules/preview", Access.READ_ONLY, call -> preview(call, clock.millis())));
    }

    private static Future<Void> preview(ApiCall call, long nowMs) {
        Schedule schedule = schedule(call);
        ZoneId zone = zone(call);
        long afterMs = afterMs(call, zone).orElse(nowMs);
        long count = given(call, "count")
                .flatMap(any -> call.queryNumber("count", 1, COUNT_MAX))
                .orElse(COUNT_DEFAULT);
        List<String> next = LongStream.iterate(
                        schedule.nextAfter(afterMs, zone),
                        timeMs -> timeMs != Millis.NONE,
                        timeMs -> schedule.nextAfter(timeMs, zone))
                .limit(count)
                .mapToObj(ApiTime::seconds)
                .toList();
        return call.reply(JsonObject.of("next", new JsonArray(next), "description", schedule.description()));
    }

    private static Schedule schedule(ApiCall call) {
        try {
            return Schedule.parse(call.query("schedule")
                    .orElseThrow(() -> new Refusal(Refusal.Kind.MALFORMED, "schedule", "is missing")));
        } catch (InvalidScheduleException e) {
            throw new Refusal(Refusal.Kind.MALFORMED, "schedule", "is not valid: " + e.reason());
        }
    }

    private static ZoneId zone(ApiCall call) {
        // No name has a space, so one is the unescaped plus sign of a name such as Etc/GMT+5.
        return Zones.find(given(call, "tz").orElse("UTC").replace(' ', '+'))
                .orElseThrow(() -> new Refusal(
                        Refusal.Kind.MALFORMED, "tz", "must be the name of a time zone, such as Europe/Berlin"));
    }

    private static Optional<Long> afterMs(ApiCall call, ZoneId zone) {
        return given(call, "after").map(text -> IsoTime.parse(text, zone)
                .filter(time -> !time.isBefore(Instant.EPOCH) && time.isBefore(AFTER_END))
                .orElseThrow(() -> new Refusal(
                        Refusal.Kind.MALFORMED,
                        "after",
                        "must be an ISO 8601 time from 1970 to 2199, such as 2030-01-31T12:00:00Z"))
                .toEpochMilli());
    }

    /** A form sends its blank fields too. */
    private static Optional<String> given(ApiCall call, String name) {
        return call.query(name).map(String::strip).filter(text -> !text.isEmpty());
    }
}
