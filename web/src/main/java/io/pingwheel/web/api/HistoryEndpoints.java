package io.pingwheel.web.api;

import io.pingwheel.control.Control;
import io.pingwheel.control.check.CheckService;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Millis;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.Flip;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.store.check.CheckLog;
import io.pingwheel.store.project.Access;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.json.JsonObject;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The API's routes for what has happened to a check. */
public final class HistoryEndpoints {
    private static final long UNIX_SECONDS_MAX = 10_000_000_000L;

    private final SiteRoot site;
    private final CheckService checks;
    private final CheckLog history;

    public HistoryEndpoints(Control control) {
        site = control.site();
        checks = control.get(CheckService.class);
        history = new CheckLog(control.context().database());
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
                .compose(check -> history.pings(check).compose(log -> json(call, check, log)))
                .compose(pings -> call.reply(JsonObject.of("pings", pings)));
    }

    private Future<List<JsonObject>> json(ApiCall call, Check check, List<LoggedPing> log) {
        Future<Set<Long>> dropped = log.stream().anyMatch(LoggedPing::hasBody)
                ? history.droppedBodies(check)
                : Future.succeededFuture(Set.of());
        return dropped.map(numbers -> call.checkJson(site).pings(check, log, numbers));
    }

    private Future<Void> pingBody(ApiCall call) {
        if (!call.path("n").matches("\\d{1,18}")) {
            throw Refusal.notFound();
        }
        return find(call)
                .compose(check -> history.body(check, Long.parseLong(call.path("n"))))
                .map(body -> body.orElseThrow(Refusal::notFound))
                .compose(body -> call.http()
                        .response()
                        .putHeader(HttpHeaders.CONTENT_TYPE, "text/plain")
                        .end(body));
    }

    /** Pings and missed runs together. The dates have one length, so they sort as text. */
    private Future<Void> events(ApiCall call) {
        return find(call).compose(check -> history.pings(check)
                .compose(log -> history.missedRuns(check, log, System.currentTimeMillis())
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
            long fromMs =
                    seconds == 0 ? startMs : Math.max(startMs, System.currentTimeMillis() - Millis.ofSeconds(seconds));
            return history.flips(check, fromMs, endMs);
        } catch (Refusal badFilter) {
            throw ApiError.withoutBody(badFilter);
        }
    }

    private Future<Check> find(ApiCall call) {
        return checks.find(call.projectId(), call.path("check"));
    }
}
