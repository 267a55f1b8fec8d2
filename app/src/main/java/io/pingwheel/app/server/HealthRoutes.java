package io.pingwheel.app.server;

import io.pingwheel.app.settings.Role;
import io.pingwheel.core.Digests;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.store.stream.RedisStreams;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;

/** The routes for operators, which every process serves: at the root, and below the site root's path. */
final class HealthRoutes {
    private static final Duration PROBE_TIME_MAX = Duration.ofSeconds(1);

    private final HttpVerticle.Shared shared;
    private final Database database;
    private final RedisLink redis;
    private final CachedCount outboxSize;

    HealthRoutes(Vertx vertx, HttpVerticle.Shared shared) {
        this.shared = shared;
        database = shared.backend().database(vertx, 1);
        redis = shared.backend().redis(vertx);
        outboxSize = new CachedCount(new Outbox(database)::size, System::nanoTime);
    }

    static void reply(RoutingContext http, int status, String text) {
        http.response()
                .setStatusCode(status)
                .putHeader(HttpHeaders.CONTENT_TYPE, "text/plain; charset=utf-8")
                .end(text);
    }

    void mount(Router router) {
        for (String base :
                new HashSet<>(List.of("", shared.settings().network().site().path()))) {
            router.route(base + "/healthz").handler(http -> reply(http, 200, "OK"));
            router.route(base + "/readyz").handler(this::readiness);
            router.get(base + "/metrics").handler(this::metrics);
        }
    }

    void close() {
        redis.close();
        database.close();
    }

    /** Ingest takes pings without PostgreSQL, so a process that ingests is ready as long as it has Redis. */
    private void readiness(RoutingContext http) {
        Optional<String> whyUnready = shared.whyUnready().get();
        if (whyUnready.isPresent()) {
            reply(http, 503, whyUnready.get());
            return;
        }
        boolean ingests = shared.settings().has(Role.INGEST);
        Future<?> probe = ingests ? redis.ping() : database.run("SELECT 1");
        probe.timeout(PROBE_TIME_MAX)
                .onSuccess(answer -> reply(http, 200, "OK"))
                .onFailure(failure -> reply(http, 503, (ingests ? "Redis" : "PostgreSQL") + " does not answer"));
    }

    private void metrics(RoutingContext http) {
        HttpServerRequest request = http.request();
        String sent = Optional.ofNullable(request.getHeader("X-Metrics-Key"))
                .or(() -> Optional.ofNullable(request.getHeader(HttpHeaders.AUTHORIZATION)))
                .orElse("")
                .replaceFirst("(?i)^Bearer +", "");
        if (!shared.settings()
                .metricsKey()
                .map(key -> Digests.sameSecret(key, sent))
                .orElse(true)) {
            http.response().putHeader("WWW-Authenticate", "Bearer");
            reply(http, 401, "send the metrics key as a bearer token or in X-Metrics-Key");
            return;
        }
        shared.metrics()
                .render(
                        http.vertx(),
                        new RedisStreams(redis, shared.backend().installation())
                                .backlog()
                                .timeout(PROBE_TIME_MAX),
                        outboxSize.get().timeout(PROBE_TIME_MAX))
                .onFailure(http::fail)
                .onSuccess(text -> http.response()
                        .putHeader(HttpHeaders.CONTENT_TYPE, ServerMetricsPage.CONTENT_TYPE)
                        .end(text));
    }
}
