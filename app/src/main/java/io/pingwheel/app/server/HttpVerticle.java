package io.pingwheel.app.server;

import io.pingwheel.app.health.SelfCheckProof;
import io.pingwheel.app.http.RequestPace;
import io.pingwheel.app.http.ServerOptions;
import io.pingwheel.app.settings.Role;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.settings.Settings;
import io.pingwheel.control.context.ControlOptions;
import io.pingwheel.ingest.Intake;
import io.pingwheel.ingest.http.PingHandler;
import io.pingwheel.notifier.channel.NotifierOptions;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.backend.Backend;
import io.pingwheel.web.WebRole;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.http.HttpServer;
import io.vertx.ext.web.Router;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The HTTP server on one event loop. Pings are matched first, and all else goes to a router. */
final class HttpVerticle extends VerticleBase {
    private static final Duration DRAIN_TIME_MAX = Duration.ofSeconds(5);

    private final Shared shared;
    private final List<Runnable> onStop = new ArrayList<>();
    private HttpServer server;
    private @Nullable Intake intake;

    /** What all instances have in common. */
    record Shared(
            Settings settings,
            Backend backend,
            NotifierOptions notifier,
            Function<Context, Intake> intakes,
            ServerMetricsPage metrics,
            Supplier<Optional<String>> whyUnready) {}

    HttpVerticle(Shared shared) {
        this.shared = shared;
    }

    @Override
    public Future<?> start() {
        Settings settings = shared.settings();
        Settings.Network network = settings.network();
        Router router = router();
        intake = settings.has(Role.INGEST) ? shared.intakes().apply(context) : null;
        PingHandler pings = intake == null ? null : new PingHandler(intake, network.site(), network.trustedProxies());
        SelfCheckProof proof =
                new SelfCheckProof(shared.backend().installation().id());
        server = vertx.createHttpServer(ServerOptions.of(network.tls()))
                .exceptionHandler(clientFault -> {})
                .requestHandler(ServerOptions.paced(vertx, RequestPace.DEFAULT, request -> {
                    boolean handled = proof.handle(request) || (pings != null && pings.handle(request));
                    if (!handled) {
                        router.handle(request);
                    }
                }));
        return server.listen(network.httpPort(), network.host())
                .recover(failure -> Future.failedFuture(
                        failure instanceof IOException || network.tls().isEmpty()
                                ? Ports.taken(network.httpPort(), Setting.HTTP_PORT)
                                : Setting.TLS_CERT.problem(
                                        "it cannot be used with its key: " + FailureLog.describe(failure))))
                .onSuccess(listening -> {
                    if (intake != null) {
                        intake.listening();
                    }
                });
    }

    /** Requests in progress get their answers first. */
    @Override
    public Future<?> stop() {
        return server.shutdown(DRAIN_TIME_MAX)
                .andThen(drained -> onStop.forEach(Runnable::run))
                .eventually(() -> intake == null
                        ? Future.succeededFuture()
                        : intake.close().mapEmpty());
    }

    private Router router() {
        Settings settings = shared.settings();
        Router router = Router.router(vertx);
        HealthRoutes health = new HealthRoutes(vertx, shared);
        onStop.add(health::close);
        health.mount(router);
        if (settings.has(Role.WEB)) {
            WebRole web = new WebRole(
                    context,
                    shared.backend(),
                    new ControlOptions(
                            shared.notifier(),
                            settings.metricsKey(),
                            settings.operatorKey(),
                            settings.badgeLabel(),
                            settings.accounts(),
                            settings.network().emailDomain()));
            onStop.add(web::close);
            web.mount(router);
        }
        router.errorHandler(400, http -> HealthRoutes.reply(http, 400, "the URL or the Host header is malformed"));
        router.errorHandler(404, http -> HealthRoutes.reply(http, 404, "not found"));
        return router;
    }
}
