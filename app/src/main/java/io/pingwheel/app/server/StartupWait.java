package io.pingwheel.app.server;

import io.pingwheel.app.databases.DatabaseAway;
import io.pingwheel.app.http.ServerOptions;
import io.pingwheel.app.process.StartException;
import io.pingwheel.app.settings.Settings;
import io.pingwheel.ingest.RefusalPeriods;
import io.pingwheel.ingest.http.PingHandler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import java.util.LongSummaryStatistics;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a starting process waiting for a database that is away, and answers its health routes meanwhile. */
final class StartupWait implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger("io.pingwheel.Pingwheel");
    private static final long RETRY_MS = 500;

    private final Vertx vertx;
    private final Settings settings;
    private final CountDownLatch cancelled;
    private final long untilNanos;
    private final LongSummaryStatistics refusalTimesMs = new LongSummaryStatistics();
    private @Nullable HttpServer health;
    private String lastCause = "";

    StartupWait(Vertx vertx, Settings settings, CountDownLatch cancelled) {
        this.vertx = vertx;
        this.settings = settings;
        this.cancelled = cancelled;
        untilNanos = System.nanoTime() + settings.limits().startupWait().toNanos();
    }

    /** Repeats an attempt while it throws {@link DatabaseAway}: for ever for a known server, else for the time that is set. */
    <T> T repeat(Supplier<T> attempt) {
        boolean known = false;
        while (true) {
            try {
                return attempt.get();
            } catch (DatabaseAway away) {
                known |= away.isKnown();
                if (!known && System.nanoTime() - untilNanos >= 0) {
                    throw away;
                }
                pause(String.valueOf(away.getMessage()));
            }
        }
    }

    /** Reports the pings that were turned away here, since no gap shows them if another process was taking pings. */
    synchronized void handOver(RefusalPeriods refusals) {
        if (refusalTimesMs.getCount() > 0) {
            refusals.beforeStart(refusalTimesMs.getCount(), refusalTimesMs.getMin(), refusalTimesMs.getMax());
        }
    }

    @Override
    public void close() {
        if (health != null) {
            health.close().await();
        }
    }

    private void pause(String cause) {
        if (!cause.equals(lastCause)) {
            lastCause = cause;
            LOG.warn("Waiting to start. {}", cause);
        }
        if (health == null) {
            Settings.Network network = settings.network();
            health = vertx.createHttpServer(ServerOptions.of(network.tls()))
                    .exceptionHandler(clientFault -> {})
                    .requestHandler(this::answer)
                    .listen(network.httpPort(), network.host())
                    .await();
        }
        try {
            if (!cancelled.await(RETRY_MS, TimeUnit.MILLISECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new StartException("stopped while waiting for a database");
    }

    private synchronized void noteRefusal() {
        refusalTimesMs.accept(Server.monotonicMs());
    }

    private void answer(HttpServerRequest request) {
        if (String.valueOf(request.path()).endsWith("/healthz")) {
            request.response().end("OK");
        } else {
            if (PingHandler.isPing(request, settings.network().site())) {
                noteRefusal();
            }
            request.response().setStatusCode(503).putHeader("Retry-After", "1").end("waiting for a database");
        }
    }
}
