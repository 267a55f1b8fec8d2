package io.pingwheel.web.api;

import io.pingwheel.control.Control;
import io.pingwheel.control.check.CheckDetails;
import io.pingwheel.control.check.CheckService;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Millis;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.Flip;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.store.project.Access;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.json.JsonObject;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The API's routes for what has happened to a check. */
public final class HistoryEndpoints {
    private static final long UNIX_SECONDS_MAX = 10_000_000_000L;

    private final SiteRoot site;
    private final InstantSource clock;
    private final CheckService checks;
    private final CheckDetails details;

    public HistoryEndpoints(Control control) {
        site = control.site();
        clock = control.clock();
        checks = control.checks();
        details = control.checkDetails();
    }

    public List<Endpoint> endpoints() {
        return List.of(
                Endpoint.get("checks/:check/pings", Access.READ_WRITE, this::pings),
                Endpoint.get("checks/:check/pings/:n/body", Access.READ_WRITE, this::pingBody),
                Endpoint.get("checks/:check/events", Access.READ_WRITE, this::events),
                Endpoint.get("checks/:check/flips", Access.READ_ONLY, this::flips));
    }

    private Future<Void> pings(ApiCall call) {
        return find(call)
                .compose(check -> details.pings(check).compose(log -> json(call, check, log)))
                .compose(pings -> call.reply(JsonObject.of("pings", pings)));
    }

    private Future<List<JsonObject>> json(ApiCall call, Check check, List<LoggedPing> log) {
        return details.droppedBodies(check, log)
                .map(numbers -> call.checkJson(site).pings(check, log, numbers));
    }

    private Future<Void> pingBody(ApiCall call) {
        if (!call.path("n").matches("\\d{1,18}")) {
            throw Refusal.notFound();
        }
        return find(call)
                .compose(check -> details.body(check, Long.parseLong(call.path("n"))))
                .compose(body -> call.http()
                        .response()
                        .putHeader(HttpHeaders.CONTENT_TYPE, "text/plain")
                        .end(body));
    }

    /** Pings and missed runs together. All dates have the same length, so they can be sorted as text. */
    private Future<Void> events(ApiCall call) {
        return find(call).compose(check -> details.pings(check).compose(log -> details.missedRuns(check, log)
                .compose(missed -> json(call, check, log).map(pings -> Stream.concat(
                                pings.stream(), missed.stream().map(CheckJson::missedRun))
                        .sorted(Comparator.comparing((JsonObject event) -> event.getString("date"))
                                .reversed())
                        .toList()))
                .compose(events -> call.reply(JsonObject.of("events", events)))));
    }

    private Future<Void> flips(ApiCall call) {
        return find(call)
                .compose(check -> filteredFlips(call, check))
                .compose(flips -> call.reply(JsonObject.of("flips", CheckJson.flips(flips))));
    }

    private Future<List<Flip>> filteredFlips(ApiCall call, Check check) {
        try {
            long startMs = Millis.ofSeconds(
                    call.queryNumber("start", 0, UNIX_SECONDS_MAX).orElse(0L));
            long endMs = call.queryNumber("end", 0, UNIX_SECONDS_MAX)
                    .map(Millis::ofSeconds)
                    .orElse(Millis.NONE);
            long seconds = call.query("seconds").orElse("").isEmpty()
                    ? 0
                    : call.queryNumber("seconds", 0, Timing.SECONDS_MAX).orElseThrow();
            long fromMs = seconds == 0 ? startMs : Math.max(startMs, clock.millis() - Millis.ofSeconds(seconds));
            return details.flips(check, fromMs, endMs);
        } catch (Refusal badFilter) {
            throw ApiError.withoutBody(badFilter);
        }
    }

    private Future<Check> find(ApiCall call) {
        return checks.find(call.projectId(), call.path("check"));
    }
}
