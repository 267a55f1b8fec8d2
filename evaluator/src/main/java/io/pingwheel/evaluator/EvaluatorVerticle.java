package io.pingwheel.evaluator;

import io.micrometer.core.instrument.MeterRegistry;
import io.pingwheel.evaluator.monitor.PollerVerticle;
import io.pingwheel.store.Installation;
import io.pingwheel.store.backend.Backend;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Listener;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.PostgresShards;
import io.pingwheel.store.shard.SetAside;
import io.pingwheel.store.shard.ShardReader;
import io.pingwheel.store.stream.RedisStreams;
import io.pingwheel.store.stream.StreamEntry;
import io.pingwheel.store.time.EventLoopScheduler;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The evaluator role. It connects an {@link Evaluator} to the databases, the monitors, the log and the metrics. */
public final class EvaluatorVerticle extends VerticleBase implements Evaluator.Observer {
    private static final Logger LOG = LoggerFactory.getLogger(Evaluator.class);
    /** One connection is for commits, one for the lease, two for shards that are loading, and one for small lookups. */
    private static final int CONNECTIONS = 5;

    private static final Duration FLUSH_TIME_MAX = Duration.ofSeconds(2);

    private final Backend backend;
    private final BooleanSupplier hearing;
    private final PollerVerticle poller;
    private final MeterRegistry registry;
    private final EvaluatorMetrics metrics;
    private Database database;
    private RedisLink readLink;
    private RedisLink writeLink;
    private Evaluator evaluator;
    private PollLoop pollLoop;
    private AlertLog alertLog;
    private BlindWindowLog blindWindowLog;
    private Listener peers;

    /** {@code hearing} says whether this process's ingest is taking pings, and may be asked from any thread. */
    public EvaluatorVerticle(Backend backend, BooleanSupplier hearing, PollerVerticle poller, MeterRegistry registry) {
        this.poller = poller;
        this.hearing = hearing;
        this.registry = registry;
        this.backend = backend;
        metrics = new EvaluatorMetrics(registry);
    }

    @Override
    public Future<?> start() {
        Installation installation = backend.installation();
        database = backend.pipelineDatabase(vertx, CONNECTIONS);
        readLink = backend.redis(vertx);
        writeLink = backend.redis(vertx);
        Evaluator.Stores stores = new Evaluator.Stores(
                installation,
                new PostgresShards(database, UUID.randomUUID()),
                new RedisStreams(readLink, installation),
                new RedisStreams(writeLink, installation));
        evaluator = new Evaluator(
                new EventLoopScheduler(context), backend.clock(), backend.idFloor(), stores, hearing, this);
        pollLoop = new PollLoop(
                context,
                evaluator.keeper(),
                poller,
                evaluator.writer(),
                registry,
                backend.clock().nowMs());
        blindWindowLog = new BlindWindowLog(vertx, registry);
        alertLog = new AlertLog(vertx, new ShardReader(database));
        peers = new Listener(
                vertx,
                backend.databaseUrl(),
                Listener.Topic.SHARDS,
                evaluator::balance,
                payload -> evaluator.balance());
        peers.start();
        new StorageMeter(
                        new EventLoopScheduler(context),
                        database,
                        () -> evaluator.keeper().shard(0) != null)
                .start();
        return evaluator.start();
    }

    @Override
    public Future<?> stop() {
        peers.close();
        return evaluator
                .stop()
                .compose(stopped -> alertLog.flush().timeout(FLUSH_TIME_MAX))
                .otherwiseEmpty()
                .onComplete(left -> {
                    readLink.close();
                    writeLink.close();
                    database.close();
                });
    }

    @Override
    public void roundEnded() {
        metrics.owns(evaluator.keeper().shards());
        pollLoop.plan();
    }

    @Override
    public void committed(Batch batch, List<StreamEntry> entries) {
        pollLoop.plan();
        metrics.committed(batch, entries, backend.clock().nowMs());
        alertLog.add(batch.alerts());
        batch.blindWindows().forEach(each -> blindWindowLog.add(each.window()));
        batch.setAside().forEach(EvaluatorVerticle::log);
    }

    /** The check is not named, since its UUID is its ping URL. */
    private static void log(SetAside item) {
        LOG.error(
                "Set aside the {} at {} in shard {}: {}. The table set_aside has it.",
                item.what().name().toLowerCase(Locale.ROOT),
                item.entry(),
                item.shard(),
                item.cause());
    }
}
