package io.pingwheel.app.health;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.pingwheel.store.backend.Backend;
import io.pingwheel.store.backend.ClusterState;
import io.pingwheel.store.health.Diagnoser;
import io.pingwheel.store.health.Diagnosis;
import io.pingwheel.store.health.HealthSigns;
import io.pingwheel.store.health.LatestDiagnosis;
import io.pingwheel.store.health.Stoppage;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.redis.RedisLink;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Diagnoses the installation every few seconds, in every process, and gives the result to the log, the metrics and the
 * dashboard. A stoppage counts once two looks in a row have found it, so a shard that changes hands does not count.
 */
public final class DiagnosisWatch extends VerticleBase {
    private static final Logger LOG = LoggerFactory.getLogger("io.pingwheel.Diagnosis");
    private static final long LOOK_EVERY_MS = 3000;

    private final Backend backend;
    private final Supplier<HealthSigns> ownSigns;
    private final LatestDiagnosis latest;
    private Database database;
    private RedisLink redis;
    private Diagnosis lastLook = Diagnosis.NONE;
    private Future<?> leaving = Future.succeededFuture();
    private Future<?> looking = Future.succeededFuture();
    private boolean stopped;

    /** {@code ownSigns} gives what this process knows from its own work. */
    public DiagnosisWatch(
            Backend backend, Supplier<HealthSigns> ownSigns, LatestDiagnosis latest, MeterRegistry registry) {
        this.backend = backend;
        this.ownSigns = ownSigns;
        this.latest = latest;
        for (Stoppage stoppage : Stoppage.values()) {
            Gauge.builder("pingwheel.stoppage", () -> latest.get().has(stoppage) ? 1 : 0)
                    .tag("cause", stoppage.label())
                    .description("1 while this cause stops verdicts or deliveries, as this process sees it")
                    .register(registry);
        }
        Gauge.builder("pingwheel.set.aside.entries", () -> latest.get().setAsideCount().stream()
                        .asDoubleStream()
                        .findFirst()
                        .orElse(Double.NaN))
                .description("Stream entries that could not be applied and were set aside")
                .register(registry);
    }

    @Override
    public Future<?> start() {
        database = backend.pipelineDatabase(vertx, 2);
        redis = backend.redis(vertx);
        vertx.setPeriodic(LOOK_EVERY_MS, timer -> look());
        look();
        return leaving.timeout(Diagnoser.ANSWER_TIME_MAX).otherwiseEmpty();
    }

    @Override
    public Future<?> stop() {
        stopped = true;
        redis.close();
        database.close();
        return Future.succeededFuture();
    }

    private void look() {
        HealthSigns own = ownSigns.get();
        if (leaving.isComplete()) {
            // If this write fails, the diagnosis that follows names the cause.
            leaving = own.leave(database);
        }
        if (looking.isComplete()) {
            looking = new Diagnoser(new ClusterState(database, redis, backend.installation(), backend.clock()))
                    .look(own, ClusterState.LIFE_AGE_MS_MAX)
                    .onSuccess(found -> {
                        // The first look that cannot read the shards does not show that their stoppages are over.
                        boolean lostShards =
                                found.shards().isEmpty() && !lastLook.shards().isEmpty();
                        if (!stopped && !lostShards) {
                            show(found.confirmedBy(lastLook));
                        }
                        lastLook = found;
                    });
        }
    }

    private void show(Diagnosis diagnosis) {
        Diagnosis earlier = latest.get();
        latest.set(diagnosis);
        for (Stoppage stoppage : Stoppage.values()) {
            if (diagnosis.has(stoppage) && !earlier.has(stoppage)) {
                LOG.warn("{}: {}", stoppage.label(), diagnosis.describe(stoppage));
            } else if (earlier.has(stoppage) && !diagnosis.has(stoppage)) {
                LOG.info("{} is no longer seen", stoppage.label());
            }
        }
    }
}
