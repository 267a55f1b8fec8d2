package io.pingwheel.evaluator;

import io.pingwheel.store.Installation;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.ShardStore;
import io.pingwheel.store.stream.IdFloor;
import io.pingwheel.store.stream.StreamEntry;
import io.pingwheel.store.stream.StreamReader;
import io.pingwheel.store.stream.StreamRecord;
import io.pingwheel.store.stream.StreamStore;
import io.pingwheel.store.stream.StreamWriter;
import io.pingwheel.store.time.AgreedClock;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** All of an evaluator but its monitors, logs and metrics. It is handed its time and its stores, and runs on one thread. */
public final class Evaluator {
    /** After this many probes of Redis in a row have failed, a second apart, other evaluators get the shards. */
    private static final int FAILED_PROBES_MAX = 3;

    private static final long PROBE_EVERY_MS = 1000;
    private static final long DRAIN_TIME_MS_MAX = 10_000;
    private static final long STEP_TIME_MS_MAX = 2000;

    private final Scheduler scheduler;
    private final Stores stores;
    private final Observer observer;
    private final StreamWriter writer;
    private final ShardKeeper keeper;
    private final Ticker ticker;
    private final BatchLoop loop;
    private Scheduler.Timer probes = Scheduler.Timer.NONE;
    private Future<?> changePoll = Future.succeededFuture();
    private Future<?> parentPoll = Future.succeededFuture();
    private Future<?> redisProbe = Future.succeededFuture();
    private int failedProbes;

    /**
     * Where the data is.
     *
     * @param reading a connection that is used for nothing else, since a read blocks it
     */
    public record Stores(Installation installation, ShardStore shards, StreamStore reading, StreamStore writing) {}

    /** A listener that is told what the evaluator has done. */
    public interface Observer {
        void committed(Batch batch, List<StreamEntry> entries);

        /** The shards that it owns may have changed. */
        default void roundEnded() {}
    }

    /** {@code hearing} says whether this process's own ingest is taking pings. */
    public Evaluator(
            Scheduler scheduler,
            AgreedClock clock,
            IdFloor idFloor,
            Stores stores,
            BooleanSupplier hearing,
            Observer observer) {
        this.scheduler = scheduler;
        this.stores = stores;
        this.observer = observer;
        writer = new StreamWriter(scheduler, stores.writing(), clock, idFloor);
        ShardLoader shardLoader = new ShardLoader(stores.shards(), stores.writing(), stores.installation());
        keeper = new ShardKeeper(
                scheduler, stores.shards(), shardLoader, stores.installation().shardCount(), this::afterRound);
        ticker = new Ticker(scheduler, clock, writer, keeper::shards, hearing);
        BatchLoader batchLoader = new BatchLoader(stores.shards(), stores.installation());
        Committer committer = new Committer(scheduler, clock, keeper, stores.shards(), batchLoader, this::afterCommit);
        loop = new BatchLoop(scheduler, keeper, new StreamReader(stores.reading()), committer);
    }

    /** Completes when the first shards, if any were free, are in memory. */
    public Future<?> start() {
        probes = scheduler.every(PROBE_EVERY_MS, this::probeRedis);
        loop.start();
        return keeper.start().onSuccess(loaded -> afterRound());
    }

    /** To be called when another evaluator has announced that it came, went or let go of shards. */
    public void balance() {
        keeper.balance();
    }

    /** The last evaluator applies what is left in the streams. Any other hands its shards over at once. It never fails. */
    public Future<?> stop() {
        probes.cancel();
        if (keeper.hasAll()) {
            // The entry wakes the blocking read, so that the stop does not wait for its timeout.
            writer.append(0, new StreamRecord.Nudge(0));
        }
        return (keeper.isAlone() ? scheduler.within(DRAIN_TIME_MS_MAX, loop.drain()) : Future.<Void>succeededFuture())
                .transform(drained -> scheduler.within(STEP_TIME_MS_MAX, loop.stop()))
                .transform(stopped -> scheduler.within(STEP_TIME_MS_MAX, keeper.stop()))
                .otherwiseEmpty();
    }

    ShardKeeper keeper() {
        return keeper;
    }

    StreamWriter writer() {
        return writer;
    }

    private void probeRedis() {
        if (redisProbe.isComplete()) {
            redisProbe = stores.writing().ping().onComplete(answer -> {
                failedProbes = answer.succeeded() ? 0 : failedProbes + 1;
                keeper.setCutOffFromRedis(failedProbes >= FAILED_PROBES_MAX);
            });
        }
    }

    private void afterRound() {
        observer.roundEnded();
        ticker.plan();
        Set<Integer> shards = keeper.shards().stream().map(Shard::id).collect(Collectors.toSet());
        if (changePoll.isComplete() && !shards.isEmpty()) {
            changePoll = stores.shards().findChanges(shards).compose(waiting -> waiting.nudge(writer));
        }
        lookAtParents();
    }

    private void lookAtParents() {
        Set<UUID> parents =
                keeper.shards().stream().flatMap(Shard::awaitedParents).collect(Collectors.toSet());
        if (parents.isEmpty()) {
            // The parents' states are dropped, so that the next check to fail is not judged by stale ones.
            keeper.shards().forEach(shard -> shard.setParents(Map.of()));
        } else if (parentPoll.isComplete()) {
            long asOfMs =
                    keeper.shards().stream().mapToLong(Shard::timeMs).min().orElseThrow();
            parentPoll = stores.shards().lookAtParents(parents, asOfMs).onSuccess(ancestors -> {
                keeper.shards().forEach(shard -> shard.setParents(ancestors));
                ticker.plan();
            });
        }
    }

    private void afterCommit(Batch batch, List<StreamEntry> entries) {
        // A failure is ignored, because the next trim removes these entries too.
        stores.writing().trim(batch.positions());
        ticker.plan();
        observer.committed(batch, entries);
    }
}
