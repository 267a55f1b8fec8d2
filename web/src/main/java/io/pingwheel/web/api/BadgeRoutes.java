package io.pingwheel.web.api;

import io.pingwheel.control.Control;
import io.pingwheel.control.badge.BadgeService;
import io.pingwheel.control.badge.BadgeUrls;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Uuids;
import io.pingwheel.store.check.StatusCount;
import io.pingwheel.web.http.OpenRoute;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The public URLs of badges. */
public final class BadgeRoutes {
    private static final Pattern FILE = Pattern.compile("(.+)\\.(svg|json|shields)", Pattern.DOTALL);

    private final BadgeService badges;
    private final InstantSource clock;

    /** Each state has a colour in the picture, and the name of a colour at Shields.io. */
    private enum State {
        UP("#4c1", "success"),
        LATE("#fe7d37", "important"),
        DOWN("#e05d44", "critical");

        final String colour;
        final String shieldsColour;

        State(String colour, String shieldsColour) {
            this.colour = colour;
            this.shieldsColour = shieldsColour;
        }
    }

    /** The last segment of a path: a name, by which the badge is found, and a format. */
    private record BadgeFile(String name, String format) {}

    public BadgeRoutes(Control control) {
        badges = control.badges();
        clock = control.clock();
    }

    public List<OpenRoute> routes() {
        return List.of(
                route(
                        "/badge/:key/:signature/:file",
                        (http, file) -> ofTag(http, path(http, "signature"), BadgeUrls.decodeTag(file.name()), file)),
                route("/badge/:key/:file", (http, file) -> ofTag(http, file.name(), BadgeUrls.ALL_TAGS, file)),
                route("/b/:states/:file", this::ofCheck));
    }

    private Future<Void> ofTag(RoutingContext http, String signature, String tag, BadgeFile file) {
        return badges.ofTag(path(http, "key"), signature, tag)
                .compose(found -> reply(http, file, found, BadgeUrls.showsLate(signature)));
    }

    private Future<Void> ofCheck(RoutingContext http, BadgeFile file) {
        UUID badgeKey = Uuids.parse(file.name());
        String states = path(http, "states");
        if (badgeKey == null || !states.matches("\\d+")) {
            throw notFound();
        }
        return badges.ofCheck(badgeKey).compose(found -> reply(http, file, found, states.matches("0*3")));
    }

    private OpenRoute route(String path, BiFunction<RoutingContext, BadgeFile, Future<Void>> handler) {
        return OpenRoute.crossOriginGet(path, http -> {
            String now =
                    DateTimeFormatter.RFC_1123_DATE_TIME.format(clock.instant().atOffset(ZoneOffset.UTC));
            http.response()
                    .putHeader(HttpHeaders.CACHE_CONTROL, "max-age=0, no-cache, no-store, must-revalidate, private")
                    .putHeader(HttpHeaders.EXPIRES, now);
            Matcher file = FILE.matcher(path(http, "file"));
            if (!file.matches()) {
                throw notFound();
            }
            return handler.apply(http, new BadgeFile(file.group(1), file.group(2)));
        });
    }

    private static Future<Void> reply(
            RoutingContext http, BadgeFile file, Optional<BadgeService.Badge> found, boolean showsLate) {
        BadgeService.Badge badge = found.orElseThrow(BadgeRoutes::notFound);
        StatusCount count = badge.count();
        State unlessDown = showsLate && count.grace() > 0 ? State.LATE : State.UP;
        State state = count.down() > 0 ? State.DOWN : unlessDown;
        String message = state.name().toLowerCase(Locale.ROOT);
        HttpServerResponse response = http.response();
        return switch (file.format()) {
            case "json" ->
                ApiReplies.json(
                        response,
                        JsonObject.of(
                                "status",
                                message,
                                "total",
                                count.total(),
                                "grace",
                                count.grace(),
                                "down",
                                count.down()));
            case "shields" ->
                ApiReplies.json(
                        response,
                        JsonObject.of(
                                "schemaVersion",
                                1,
                                "label",
                                badge.label(),
                                "message",
                                message,
                                "color",
                                state.shieldsColour));
            default ->
                response.putHeader(HttpHeaders.CONTENT_TYPE, "image/svg+xml")
                        .end(BadgeSvg.draw(badge.label(), message, state.colour));
        };
    }

    private static String path(RoutingContext http, String name) {
        return Objects.requireNonNullElse(http.pathParam(name), "");
    }

    private static ApiError notFound() {
        return ApiError.withoutBody(Refusal.notFound());
    }
}
