package io.pingwheel.web.api;

import io.pingwheel.control.Control;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Uuids;
import io.pingwheel.web.badge.Badge;
import io.pingwheel.web.badge.BadgeService;
import io.pingwheel.web.badge.BadgeUrls;
import io.pingwheel.web.http.OpenRoute;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The public URLs of badges. */
public final class BadgeRoutes {
    private static final Pattern FILE = Pattern.compile("(.+)\\.(svg|json|shields)", Pattern.DOTALL);

    private final BadgeService badges;

    public BadgeRoutes(Control control) {
        badges = new BadgeService(
                control.context().vertx(),
                control.context().separatePool(2),
                control.context().freshness(),
                control.options().badgeLabel());
    }

    public List<OpenRoute> routes() {
        return List.of(
                OpenRoute.crossOriginGet(
                        "/badge/:key/:signature/:file",
                        http -> serve(
                                http,
                                tag -> badges.ofTag(
                                        path(http, "key"), path(http, "signature"), BadgeUrls.decodeTag(tag)))),
                OpenRoute.crossOriginGet(
                        "/badge/:key/:file",
                        http -> serve(
                                http, signature -> badges.ofTag(path(http, "key"), signature, BadgeUrls.ALL_TAGS))),
                OpenRoute.crossOriginGet(
                        "/b/:states/:file", http -> serve(http, key -> ofCheck(path(http, "states"), key))));
    }

    private Future<Optional<Badge>> ofCheck(String states, String key) {
        UUID badgeKey = Uuids.parse(key);
        if (badgeKey == null || !states.matches("\\d+")) {
            throw notFound();
        }
        return badges.ofCheck(badgeKey, states.matches("0*3"));
    }

    /** The last segment is a name, by which the badge is found, and a format. */
    private static Future<Void> serve(RoutingContext http, Function<String, Future<Optional<Badge>>> find) {
        HttpServerResponse response = http.response()
                .putHeader(HttpHeaders.CACHE_CONTROL, "max-age=0, no-cache, no-store, must-revalidate, private")
                .putHeader(
                        HttpHeaders.EXPIRES,
                        DateTimeFormatter.RFC_1123_DATE_TIME.format(
                                Instant.now().atOffset(ZoneOffset.UTC)));
        Matcher file = FILE.matcher(path(http, "file"));
        if (!file.matches()) {
            throw notFound();
        }
        return find.apply(file.group(1))
                .map(found -> found.orElseThrow(BadgeRoutes::notFound))
                .compose(badge -> switch (file.group(2)) {
                    case "json" -> ApiReplies.json(response, badge.json());
                    case "shields" -> ApiReplies.json(response, badge.shields());
                    default ->
                        response.putHeader(HttpHeaders.CONTENT_TYPE, "image/svg+xml")
                                .end(badge.svg());
                });
    }

    private static String path(RoutingContext http, String name) {
        return Objects.requireNonNullElse(http.pathParam(name), "");
    }

    private static ApiError notFound() {
        return ApiError.withoutBody(Refusal.notFound());
    }
}
