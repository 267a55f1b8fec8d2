package io.pingwheel.app.health;

import io.pingwheel.app.settings.Settings;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.outbound.GuardedHttp;
import io.pingwheel.outbound.GuardedResolver;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpUrl;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.backend.Backend;
import io.pingwheel.store.backend.ClusterState;
import io.pingwheel.store.health.Diagnoser;
import io.pingwheel.store.health.Diagnosis;
import io.pingwheel.store.health.HealthSigns;
import io.pingwheel.store.health.Stoppage;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.redis.RedisLink;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Pings an outside monitor for as long as the diagnosis finds no stoppage and the whole pipeline moves. A committed sign
 * of life has passed through ingest, Redis, an evaluator and PostgreSQL, so a new one in every shard vouches for all four.
 */
public final class Watchdog extends VerticleBase {
    private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);
    private static final Duration ANSWER_TIME_MAX = Duration.ofSeconds(10);

    private final Backend backend;
    private final HttpUrl url;
    private final Optional<HttpUrl> proxy;
    private final long intervalMs;
    private final Supplier<HealthSigns> ownSigns;
    private final FailureLog silence = new FailureLog(LOG, "vouch for the pipeline to the watchdog");
    private final FailureLog delivery = new FailureLog(LOG, "ping the watchdog");
    private Database database;
    private RedisLink redis;
    private GuardedHttp http;
    private List<ClusterState.Shard> before = List.of();
    private Future<?> looking = Future.succeededFuture();
    private boolean looked;
    private boolean stopped;

    public Watchdog(Backend backend, HttpUrl url, Settings settings, Supplier<HealthSigns> ownSigns) {
        this.ownSigns = ownSigns;
        this.backend = backend;
        this.url = url;
        proxy = settings.proxy();
        intervalMs = settings.watchdog().interval().toMillis();
    }

    @Override
    public Future<?> start() {
        database = backend.pipelineDatabase(vertx, 1);
        redis = backend.redis(vertx);
        http = new GuardedHttp(vertx, GuardedResolver.system(vertx, AddressGuard.ANY), proxy, ANSWER_TIME_MAX);
        vertx.setPeriodic(1, intervalMs, fired -> look());
        return Future.succeededFuture();
    }

    @Override
    public Future<?> stop() {
        stopped = true;
        redis.close();
        database.close();
        return http.close();
    }

    private void look() {
        if (!looking.isComplete()) {
            return;
        }
        // At a short interval, the cause is named as soon as a ping is left out for it.
        long lifeAgeMsMax = Math.max(BlindWindow.GAP_MS_MAX, Math.min(ClusterState.LIFE_AGE_MS_MAX, intervalMs));
        looking = new Diagnoser(new ClusterState(database, redis, backend.installation(), backend.clock()))
                .look(ownSigns.get(), lifeAgeMsMax)
                .compose(this::judge);
    }

    /** The reason holds no details, since they change and each new text is logged. */
    private Future<?> judge(Diagnosis diagnosis) {
        List<ClusterState.Shard> earlier = before;
        before = diagnosis.shards();
        boolean first = !looked;
        looked = true;
        String reason = diagnosis.stoppages().keySet().stream()
                .filter(Stoppage::isOngoing)
                .map(Stoppage::summary)
                .collect(Collectors.joining(" "));
        if (first || stopped) {
            return Future.succeededFuture();
        }
        if (!reason.isEmpty()) {
            silence.failed(new IOException(reason));
            return Future.succeededFuture();
        }
        // At a short interval, two looks can fall between one sign of life and the next.
        if (!earlier.isEmpty()
                && before.stream()
                        .anyMatch(shard ->
                                shard.lastLifeMs() == earlier.get(shard.id()).lastLifeMs())) {
            return Future.succeededFuture();
        }
        silence.succeeded();
        return ping();
    }

    private Future<?> ping() {
        return http.send(HttpCall.get(url))
                .compose(reply -> reply.isSuccess()
                        ? Future.succeededFuture()
                        : Future.failedFuture("it answered with status " + reply.status()))
                .andThen(delivery::note)
                .otherwiseEmpty();
    }
}
