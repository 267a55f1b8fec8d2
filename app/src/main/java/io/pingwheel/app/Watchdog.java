package io.pingwheel.app;

import io.pingwheel.app.settings.Settings;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.store.Backend;
import io.pingwheel.store.ClusterState;
import io.pingwheel.store.Trouble;
import io.pingwheel.store.outbound.GuardedHttp;
import io.pingwheel.store.outbound.GuardedResolver;
import io.pingwheel.store.outbound.HttpCall;
import io.pingwheel.store.outbound.HttpUrl;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.redis.RedisLink;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Pings an outside monitor for as long as the whole pipeline moves. A committed sign of life has passed through ingest,
 * Redis, an evaluator and PostgreSQL, so a new one in every shard vouches for all four.
 */
final class Watchdog extends VerticleBase {
    private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);
    private static final Duration ANSWER_TIME_MAX = Duration.ofSeconds(10);

    private final Backend backend;
    private final HttpUrl url;
    private final Settings settings;
    private final Trouble silence = new Trouble(LOG, "vouch for the pipeline to the watchdog");
    private final Trouble delivery = new Trouble(LOG, "ping the watchdog");
    private Database database;
    private RedisLink redis;
    private GuardedHttp http;
    private List<ClusterState.Shard> before = List.of();
    private boolean busy;
    private boolean stopped;

    Watchdog(Backend backend, HttpUrl url, Settings settings) {
        this.backend = backend;
        this.url = url;
        this.settings = settings;
    }

    @Override
    public Future<?> start() {
        database = backend.pipelineDatabase(vertx, 1);
        redis = backend.redis(vertx);
        http = new GuardedHttp(
                vertx, GuardedResolver.system(vertx, AddressGuard.ANY), settings.proxy(), ANSWER_TIME_MAX);
        vertx.setPeriodic(1, settings.watchdog().interval().toMillis(), fired -> round());
        return Future.succeededFuture();
    }

    @Override
    public Future<?> stop() {
        stopped = true;
        redis.close();
        database.close();
        return http.close();
    }

    private void round() {
        if (busy) {
            return;
        }
        busy = true;
        ClusterState state = new ClusterState(database, redis, backend.installation());
        state.overdueMs()
                .timeout(ANSWER_TIME_MAX)
                .recover(failure -> unread("PostgreSQL", failure))
                .compose(overdueMs -> state.shards()
                        .timeout(ANSWER_TIME_MAX)
                        .recover(failure -> unread("the shards in Redis and PostgreSQL", failure))
                        .compose(shards -> judge(shards, overdueMs)))
                .onFailure(reason -> {
                    if (!stopped) {
                        silence.failed(reason);
                    }
                })
                .onComplete(done -> busy = false);
    }

    /** Reasons hold no figures that change, since each new text is logged. */
    private Future<?> judge(List<ClusterState.Shard> shards, long overdueMs) {
        List<ClusterState.Shard> earlier = before;
        before = shards;
        if (earlier.isEmpty()) {
            return Future.succeededFuture();
        }
        List<ClusterState.Shard> still = shards.stream()
                .filter(shard -> !shard.isAlive()
                        || shard.lastLifeMs() == earlier.get(shard.id()).lastLifeMs())
                .toList();
        if (!still.isEmpty()) {
            // At a short interval, two looks can fall between one sign of life and the next.
            return still.stream().allMatch(shard -> shard.lifeAgeMs() <= BlindWindow.GAP_MS_MAX)
                    ? Future.succeededFuture()
                    : Future.failedFuture(whyStill(still));
        }
        if (overdueMs > ClusterState.OVERDUE_MS_MAX) {
            return Future.failedFuture("alerts are overdue, and no notifier claims them");
        }
        silence.succeeded();
        return ping();
    }

    private static String whyStill(List<ClusterState.Shard> still) {
        if (still.stream().anyMatch(shard -> shard.owner().isEmpty())) {
            return "shards have no evaluator";
        }
        return still.stream().anyMatch(shard -> shard.lagMs() > BlindWindow.GAP_MS_MAX)
                ? "an evaluator is behind"
                : "no sign of life comes from ingest";
    }

    private Future<?> ping() {
        return http.send(HttpCall.of(HttpMethod.GET, url, Buffer.buffer()))
                .compose(reply -> reply.isSuccess()
                        ? Future.succeededFuture()
                        : Future.failedFuture("it answered with status " + reply.status()))
                .andThen(delivery::note)
                .otherwiseEmpty();
    }

    private static <T> Future<T> unread(String what, Throwable failure) {
        return Future.failedFuture(what + " cannot be read (" + Trouble.describe(failure) + ")");
    }
}
