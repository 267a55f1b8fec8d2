package io.pingwheel.evaluator;

import io.pingwheel.store.FailureLog;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.RejectedBatchException;
import io.pingwheel.store.shard.ShardStore;
import io.pingwheel.store.stream.StreamEntry;
import io.pingwheel.store.time.AgreedClock;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Loads what the shards' unread entries need, applies them and commits. One transaction covers all shards but those in
 * {@link Quarantine}, which get one each.
 */
final class Committer {
    private static final Logger LOG = LoggerFactory.getLogger(Committer.class);

    private final Scheduler scheduler;
    private final AgreedClock clock;
    private final ShardKeeper keeper;
    private final ShardStore store;
    private final BatchLoader loader;
    private final Committed onCommitted;
    private final FailureLog failures = new FailureLog(LOG, "apply pings");
    private final Map<Integer, FailureLog> shardFailures = new HashMap<>();

    /** A listener that is told of each batch once it is stored. */
    interface Committed {
        void accept(Batch batch, List<StreamEntry> entries);
    }

    Committer(
            Scheduler scheduler,
            AgreedClock clock,
            ShardKeeper keeper,
            ShardStore store,
            BatchLoader loader,
            Committed onCommitted) {
        this.scheduler = scheduler;
        this.clock = clock;
        this.keeper = keeper;
        this.store = store;
        this.loader = loader;
        this.onCommitted = onCommitted;
    }

    /** Gives the number of steps that were committed. A batch that is rejected for one shard alone is no failure. */
    Future<Integer> commit(List<Shard> shards, int stepsMax) {
        List<Shard> together = shards.stream()
                .filter(shard -> !shard.quarantine().commitsAlone())
                .toList();
        Future<Integer> steps = commitTogether(together, stepsMax);
        for (Shard shard : shards) {
            if (shard.quarantine().commitsAlone() && !together.contains(shard)) {
                steps = steps.compose(
                        before -> commitTogether(List.of(shard), stepsMax).map(own -> before + own));
            }
        }
        return steps;
    }

    private Future<Integer> commitTogether(List<Shard> wanted, int stepsMax) {
        if (wanted.isEmpty()) {
            return Future.succeededFuture(0);
        }
        boolean alone = wanted.size() == 1 && wanted.get(0).quarantine().commitsAlone();
        return loader.load(wanted, stepsMax)
                .onFailure(failure -> suspect(wanted, alone, failure))
                .compose(changes -> {
                    List<Shard> shards = wanted.stream()
                            .filter(shard -> shard.equals(keeper.shard(shard.id())))
                            .toList();
                    Future<Integer> commit = Future.succeededFuture(changes)
                            .compose(loaded -> applyAndCommit(shards, loaded, stepsMax, alone))
                            .onFailure(failure -> {
                                suspect(shards, alone, failure);
                                // Memory is ahead of the database now, or the commit's fate is unknown.
                                keeper.forget(shards);
                            });
                    keeper.holdDuring(commit);
                    return commit;
                });
    }

    private Future<Integer> applyAndCommit(List<Shard> shards, LoadedChanges changes, int stepsMax, boolean alone) {
        if (shards.isEmpty()) {
            return Future.succeededFuture(0);
        }
        Batch batch = new Batch();
        List<StreamEntry> entries = new ArrayList<>();
        for (Shard shard : shards) {
            entries.addAll(shard.apply(changes, batch, Math.max(1, stepsMax / shards.size()), clock));
        }
        return store.commit(batch).transform(result -> {
            if (result.succeeded()) {
                noteCommitted(shards, entries);
                onCommitted.accept(batch, entries);
                return Future.succeededFuture(batch.steps());
            }
            return alone && result.cause() instanceof RejectedBatchException rejection
                    ? narrowDownRejection(shards.get(0), batch, rejection).map(0)
                    : Future.failedFuture(result.cause());
        });
    }

    private void noteCommitted(List<Shard> shards, List<StreamEntry> entries) {
        for (Shard shard : shards) {
            shard.committed(!entries.isEmpty());
            if (!shard.quarantine().commitsAlone() && shardFailures.containsKey(shard.id())) {
                failuresOf(shard).succeeded();
            }
        }
        failures.succeeded();
    }

    private Future<?> narrowDownRejection(Shard shard, Batch batch, RejectedBatchException rejection) {
        Quarantine quarantine = shard.quarantine();
        boolean oneEntry = quarantine.entriesMax() == 1;
        failuresOf(shard).failed(rejection);
        quarantine.suspect(shard.lastApproached());
        quarantine.rejected(scheduler.monotonicMs());
        Future<List<Long>> rejectedChecks = Future.succeededFuture(List.of());
        if (oneEntry) {
            quarantine.rest(scheduler.monotonicMs());
            rejectedChecks = quarantine.maySetAside(scheduler.monotonicMs())
                    ? RejectedCheckSearch.in(batch, store)
                    : rejectedChecks;
        }
        // The shard is reloaded only now, because reloading ends the epoch that the search writes under.
        return rejectedChecks.onSuccess(checkIds -> {
            quarantine.planSetAside(checkIds, shard, batch, FailureLog.describe(rejection), scheduler.monotonicMs());
            keeper.forget(List.of(shard));
        });
    }

    private void suspect(List<Shard> shards, boolean alone, Throwable failure) {
        (alone ? failuresOf(shards.get(0)) : failures).failed(failure);
        for (Shard shard : shards) {
            shard.quarantine().suspect(shard.lastApproached());
            if (alone) {
                shard.quarantine().rest(scheduler.monotonicMs());
            }
        }
    }

    private FailureLog failuresOf(Shard shard) {
        return shardFailures.computeIfAbsent(shard.id(), id -> new FailureLog(LOG, "apply the pings of shard " + id));
    }
}
