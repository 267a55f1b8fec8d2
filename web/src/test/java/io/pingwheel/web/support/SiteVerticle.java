package io.pingwheel.web.support;

import io.pingwheel.control.context.ControlOptions;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.ingest.Intake;
import io.pingwheel.ingest.http.PingHandler;
import io.pingwheel.store.backend.Backend;
import io.pingwheel.web.WebRole;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import java.util.function.Function;

/** Serves pings and the web role on a free port of loopback. */
final class SiteVerticle extends VerticleBase {
    private final Backend backend;
    private final Function<Context, Intake> intakes;
    private final Function<SiteRoot, ControlOptions> optionsForAddress;
    private HttpServer server;
    private ControlOptions options;
    private Intake intake;
    private PingHandler pings;
    private WebRole web;
    private Router router;

    /** The options depend on the address, which is known only once the port is open. */
    SiteVerticle(
            Backend backend, Function<Context, Intake> intakes, Function<SiteRoot, ControlOptions> optionsForAddress) {
        this.backend = backend;
        this.intakes = intakes;
        this.optionsForAddress = optionsForAddress;
    }

    String url() {
        return "http://127.0.0.1:" + server.actualPort();
    }

    ControlOptions options() {
        return options;
    }

    @Override
    public Future<?> start() {
        server = vertx.createHttpServer().requestHandler(this::handle);
        return server.listen(0, "127.0.0.1").map(listening -> {
            options = optionsForAddress.apply(new SiteRoot(url()));
            intake = intakes.apply(context);
            pings = new PingHandler(intake, options.site(), options.accounts().trustedProxies());
            router = Router.router(vertx);
            web = new WebRole(context, backend, options);
            web.mount(router);
            intake.listening();
            return listening;
        });
    }

    @Override
    public Future<?> stop() {
        return server.close().andThen(closed -> web.close()).eventually(intake::close);
    }

    private void handle(HttpServerRequest request) {
        if (!pings.handle(request)) {
            router.handle(request);
        }
    }
}
