package io.pingwheel.evaluator;

import io.micrometer.core.instrument.MeterRegistry;
import io.pingwheel.evaluator.monitor.PollerVerticle;
import io.pingwheel.store.Backend;
import io.pingwheel.store.Installation;
import io.pingwheel.store.check.Dependencies;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Listener;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.BatchWriter;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.Leases;
import io.pingwheel.store.shard.ShardReader;
import io.pingwheel.store.stream.StreamEntry;
import io.pingwheel.store.stream.StreamReader;
import io.pingwheel.store.stream.StreamRecord;
import io.pingwheel.store.stream.StreamWriter;
import io.pingwheel.store.stream.Streams;
import io.pingwheel.store.time.EventLoopScheduler;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** The evaluator role. It wires the parts together, and all of them run on its one event loop. */
public final class EvaluatorVerticle extends VerticleBase {
    /** For a commit, the lease, two for shards that are loading, and small lookups. */
    private static final int CONNECTIONS = 5;

    /** After this many probes of Redis in a row have failed, a second apart, other evaluators get the shards. */
    private static final int FAILED_PROBES_MAX = 3;

    private static final Duration DRAIN_TIME_MAX = Duration.ofSeconds(10);
    private static final Duration STEP_TIME_MAX = Duration.ofSeconds(2);

    private final Backend backend;
    private final BooleanSupplier hearing;
    private final PollerVerticle poller;
    private final MeterRegistry registry;
    private final EvaluatorMetrics metrics;
    private Database database;
    private RedisLink readLink;
    private RedisLink writeLink;
    private StreamWriter streamWriter;
    private Streams streams;
    private ShardKeeper keeper;
    private Ticker ticker;
    private PollLoop pollLoop;
    private AlertLog alertLog;
    private BlindWindowLog blindWindowLog;
    private BatchLoop loop;
    private Listener peers;
    private Future<?> changePoll = Future.succeededFuture();
    private Future<?> parentPoll = Future.succeededFuture();
    private Future<?> redisProbe = Future.succeededFuture();

    private int failedProbes;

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
        streamWriter = new StreamWriter(context, writeLink, installation);
        streams = new Streams(writeLink, installation);
        ShardReader shardReader = new ShardReader(database);
        Leases leases = new Leases(database, UUID.randomUUID());
        keeper = new ShardKeeper(vertx, leases, shardReader, installation, this::afterRound);
        ticker = new Ticker(vertx, streamWriter, keeper::shards, hearing);
        pollLoop = new PollLoop(context, keeper, poller, streamWriter, registry);
        blindWindowLog = new BlindWindowLog(vertx, registry);
        alertLog = new AlertLog(vertx, shardReader);
        loop = new BatchLoop(
                vertx,
                keeper,
                new StreamReader(readLink, installation),
                new BatchLoader(database, installation),
                new BatchWriter(database),
                this::afterCommit);
        peers = new Listener(
                vertx, backend.databaseUrl(), Listener.Topic.SHARDS, keeper::balance, payload -> keeper.balance());
        peers.start();
        vertx.setPeriodic(1000, timer -> probeRedis());
        new StorageMeter(new EventLoopScheduler(context), database, () -> keeper.shard(0) != null).start();
        loop.start();
        return keeper.start().onSuccess(loaded -> afterRound());
    }

    /** The last evaluator applies what is left in the streams. Any other hands its shards over at once. */
    @Override
    public Future<?> stop() {
        peers.close();
        if (keeper.hasAll()) {
            // This ends the read that is waiting.
            streamWriter.append(0, new StreamRecord.Nudge(0));
        }
        return (keeper.isAlone() ? loop.drain().timeout(DRAIN_TIME_MAX) : Future.<Void>succeededFuture())
                .transform(drained -> loop.stop().timeout(STEP_TIME_MAX))
                .transform(
                        stopped -> Future.join(keeper.stop(), alertLog.flush()).timeout(STEP_TIME_MAX))
                .otherwiseEmpty()
                .onComplete(left -> {
                    readLink.close();
                    writeLink.close();
                    database.close();
                });
    }

    private void probeRedis() {
        if (redisProbe.isComplete()) {
            redisProbe = writeLink.ping().onComplete(answer -> {
                failedProbes = answer.succeeded() ? 0 : failedProbes + 1;
                keeper.setCutOffFromRedis(failedProbes >= FAILED_PROBES_MAX);
            });
        }
    }

    private void afterRound() {
        metrics.owns(keeper.shards());
        pollLoop.plan();
        ticker.plan();
        Set<Integer> shards = keeper.shards().stream().map(Shard::id).collect(Collectors.toSet());
        if (changePoll.isComplete() && !shards.isEmpty()) {
            changePoll = Changes.find(database, shards).compose(waiting -> waiting.nudge(streamWriter));
        }
        Set<UUID> parents =
                keeper.shards().stream().flatMap(Shard::awaitedParents).collect(Collectors.toSet());
        if (parents.isEmpty()) {
            // The next check to fail must not be judged by an old look.
            keeper.shards().forEach(shard -> shard.setParents(Map.of()));
        } else if (parentPoll.isComplete()) {
            long asOfMs = keeper.shards().stream()
                    .mapToLong(shard -> shard.position().timeMs())
                    .min()
                    .orElseThrow();
            parentPoll = Dependencies.look(database, parents, asOfMs).onSuccess(looks -> {
                keeper.shards().forEach(shard -> shard.setParents(looks));
                ticker.plan();
            });
        }
    }

    private void afterCommit(Batch batch, List<StreamEntry> entries) {
        // A trim that fails is made up for by the next.
        streams.trim(batch.positions());
        ticker.plan();
        pollLoop.plan();
        metrics.committed(batch, entries, ticker.streamTimeMs());
        alertLog.add(batch.alerts());
        batch.blindWindows().forEach(each -> blindWindowLog.add(each.window()));
    }
}
