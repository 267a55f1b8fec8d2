package io.pingwheel.web.api;

import io.pingwheel.control.Control;
import io.pingwheel.control.operator.OperatorService;
import io.pingwheel.core.Digests;
import io.pingwheel.web.http.OpenRoute;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.time.InstantSource;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Healthchecks' routes for operators and for providers' callbacks, which belong to no project. */
public final class OperatorRoutes {
    private final OperatorService operator;
    private final InstantSource clock;
    private final Optional<String> metricsKey;

    public OperatorRoutes(Control control) {
        operator = control.operator();
        clock = control.clock();
        metricsKey = control.options().metricsKey();
    }

    public List<OpenRoute> routes() {
        return Stream.of(
                        ApiRoutes.inAllVersions("status").map(path -> OpenRoute.get(path, this::status)),
                        ApiRoutes.inAllVersions("metrics").map(path -> OpenRoute.get(path, this::metrics)),
                        ApiRoutes.inAllVersions("notifications/:id/status")
                                .map(path -> OpenRoute.post(path, http -> acknowledge(http, ""))),
                        ApiRoutes.inAllVersions("bounces")
                                .map(path -> OpenRoute.post(path, http -> acknowledge(http, "OK (bad signature)"))))
                .flatMap(routes -> routes)
                .toList();
    }

    private Future<Void> status(RoutingContext http) {
        return operator.probe().compose(answered -> ApiReplies.text(http.response(), "OK"));
    }

    private Future<Void> metrics(RoutingContext http) {
        String sent = Objects.requireNonNullElse(http.request().getHeader("X-Metrics-Key"), "");
        if (metricsKey.filter(key -> Digests.sameSecret(key, sent)).isEmpty()) {
            throw new ApiError(403, "X-Metrics-Key is wrong, or the server has no metrics key", ApiError.Body.EMPTY);
        }
        return operator.totals()
                .compose(totals -> ApiReplies.json(
                        http.response(),
                        new JsonObject()
                                .put("ts", clock.instant().getEpochSecond())
                                .put("max_ping_id", totals.pings() == 0 ? null : totals.pings())
                                .put(
                                        "max_notification_id",
                                        totals.lastDeliveryId() == 0 ? null : totals.lastDeliveryId())
                                .put("num_unprocessed_flips", totals.deliveriesUntried())));
    }

    /**
     * Pingwheel hands out no callback URL, so a callback is about a message that Healthchecks sent before a move. It gets
     * Healthchecks' answer for an unknown message, which keeps the provider from retrying.
     */
    private static Future<Void> acknowledge(RoutingContext http, String text) {
        if (!http.request().isEnded()) {
            http.request().handler(unread -> {}).resume();
        }
        return ApiReplies.text(http.response(), text);
    }
}
