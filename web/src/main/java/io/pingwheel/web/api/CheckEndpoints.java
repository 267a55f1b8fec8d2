package io.pingwheel.web.api;

import io.pingwheel.control.Control;
import io.pingwheel.control.check.BulkErrors;
import io.pingwheel.control.check.CheckDetails;
import io.pingwheel.control.check.CheckEdit;
import io.pingwheel.control.check.CheckEditReader;
import io.pingwheel.control.check.CheckLister;
import io.pingwheel.control.check.CheckOperation;
import io.pingwheel.control.check.CheckService;
import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Millis;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.store.check.CheckReader;
import io.pingwheel.store.project.Access;
import io.pingwheel.web.http.ApiJson;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The API's routes under {@code checks/}. */
public final class CheckEndpoints {
    private static final int BULK_CHECKS_MAX = 10_000;
    private static final int BULK_BYTES_MAX = 32 * 1024 * 1024;
    private static final long LIMIT_DEFAULT = 100;
    private static final long LIMIT_MAX = 1000;

    private final SiteRoot site;
    private final InstantSource clock;
    private final CheckService checks;
    private final CheckLister lister;
    private final CheckDetails details;

    public CheckEndpoints(Control control) {
        site = control.site();
        checks = control.checks();
        lister = control.checkLister();
        clock = control.clock();
        details = control.checkDetails();
    }

    public List<Endpoint> endpoints() {
        return List.of(
                Endpoint.get("checks", Access.READ_ONLY, this::list),
                Endpoint.post("checks", this::create),
                Endpoint.post("checks/bulk", this::createMany).withBodyBytesMax(BULK_BYTES_MAX),
                Endpoint.get("checks/:check", Access.READ_ONLY, this::show),
                Endpoint.post("checks/:check", this::update),
                Endpoint.delete("checks/:check", this::delete),
                Endpoint.post("checks/:check/pause", this::pause),
                Endpoint.post(
                        "checks/:check/resume",
                        call -> reply(call, checks.resume(call.caller(), call.pathUuid("check")))));
    }

    private Future<Void> list(ApiCall call) {
        CheckReader.Filter filter =
                new CheckReader.Filter(call.queries("tag"), call.query("slug").orElse(""));
        Optional<Long> limit = call.queryNumber("limit", 1, LIMIT_MAX);
        Optional<Long> afterId =
                call.query("cursor").filter(text -> !text.isBlank()).map(Cursor::decode);
        if (limit.isPresent() || afterId.isPresent()) {
            return lister.page(
                            call.projectId(),
                            filter,
                            afterId.orElse(0L),
                            limit.orElse(LIMIT_DEFAULT).intValue())
                    .compose(page -> call.reply(new JsonObject()
                            .put(
                                    "checks",
                                    page.checks().stream()
                                            .map(check -> json(call, check))
                                            .toList())
                            .put(
                                    "next_cursor",
                                    page.nextAfterId().map(Cursor::encode).orElse(null))));
        }
        StreamedReply reply = new StreamedReply(call.http().response(), ApiReplies.JSON, "{\"checks\": [", ", ");
        return lister.forEach(
                        call.projectId(), filter, page -> reply.add(page, check -> ApiJson.encode(json(call, check))))
                .compose(done -> reply.end("]}"));
    }

    private Future<Void> create(ApiCall call) {
        return checks.upsert(call.caller(), request(call, call.body()))
                .compose(result -> call.reply(result.created() ? 201 : 200, json(call, result.check())));
    }

    /** Reading and writing thousands of checks happens off the event loop, which pings share. */
    private Future<Void> createMany(ApiCall call) {
        JsonArray items =
                new JsonFields(call.body()).array("checks").orElseThrow(() -> Refusal.invalid("checks", "is required"));
        if (items.size() > BULK_CHECKS_MAX) {
            throw Refusal.invalid("checks", "has more than " + BULK_CHECKS_MAX + " items");
        }
        Vertx vertx = call.http().vertx();
        return vertx.executeBlocking(
                        () -> BulkErrors.mapEach(items.stream().toList(), item -> request(call, item)), false)
                .compose(requests -> checks.upsertAll(
                        call.callerOf(items.stream().flatMap(item -> ((JsonObject) item).fieldNames().stream())),
                        requests))
                .recover(failure -> Future.failedFuture(ApiError.ofBulk(failure)))
                .compose(results -> vertx.executeBlocking(
                        () -> Buffer.buffer(ApiJson.encode(JsonObject.of(
                                "checks",
                                results.stream()
                                        .map(result -> json(call, result.check()))
                                        .toList()))),
                        false))
                .compose(body -> call.http()
                        .response()
                        .putHeader(HttpHeaders.CONTENT_TYPE, ApiReplies.JSON)
                        .end(body));
    }

    private Future<Void> update(ApiCall call) {
        return reply(call, checks.update(call.caller(), call.pathUuid("check"), () -> request(call, call.body())));
    }

    /** The body may have an {@code until}. Without an offset, that is a time in the check's zone. */
    private Future<Void> pause(ApiCall call) {
        JsonFields fields = new JsonFields(call.body());
        UUID uuid = call.pathUuid("check");
        Future<Long> untilMs = !fields.has("until") || fields.isNull("until")
                ? Future.succeededFuture(Millis.NONE)
                : checks.stored(call.projectId(), uuid).map(check -> fields.time(
                                "until", check.settings().rules().timing().zone())
                        .orElseThrow());
        return reply(
                call, untilMs.compose(endMs -> checks.pause(call.caller(), uuid, new CheckOperation.Pause(endMs))));
    }

    private Future<Void> delete(ApiCall call) {
        return checks.delete(call.caller(), call.pathUuid("check"))
                .compose(check -> call.reply(json(call, check).put("channels", "")));
    }

    /** Only a single check comes with its schedule hint, which needs its log. */
    private Future<Void> show(ApiCall call) {
        return checks.find(call.projectId(), call.path("check")).compose(check -> {
            CheckRules rules = check.settings().rules();
            return rules.timing().schedule() == null
                    ? call.reply(json(call, check))
                    : details.scheduleHint(check)
                            .map(found -> found.map(hint -> CheckJson.hint(hint, rules)))
                            .compose(hint -> call.reply(json(call, check).put("schedule_hint", hint.orElse(null))));
        });
    }

    private static CheckEdit request(ApiCall call, @Nullable Object body) {
        if (!(body instanceof JsonObject object)) {
            throw Refusal.invalid("value is not an object");
        }
        return CheckEditReader.read(object, call.version() < 3);
    }

    private Future<Void> reply(ApiCall call, Future<Check> result) {
        return result.compose(check -> call.reply(json(call, check)));
    }

    private JsonObject json(ApiCall call, Check check) {
        return call.checkJson(site).check(check, clock.millis());
    }
}
