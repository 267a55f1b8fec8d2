package io.pingwheel.simulation.network;

import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.store.check.Dependencies;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.Leases;
import io.pingwheel.store.shard.RejectedBatchException;
import io.pingwheel.store.shard.ShardReader;
import io.pingwheel.store.shard.ShardStore;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * An evaluator's database at the other end of a link.
 *
 * @param rejects the batches that it rejects besides those that the store does, as a constraint that someone added would
 */
public record RemoteShards(Link link, ShardStore store, Predicate<Batch> rejects) implements ShardStore {
    @Override
    public Future<Leases.Census> renew() {
        return link.call(store::renew);
    }

    @Override
    public Future<List<Leases.Claim>> claim(int countMax, Set<Integer> holds) {
        Set<Integer> sent = new TreeSet<>(holds);
        return link.call(() -> store.claim(countMax, sent));
    }

    @Override
    public Future<Void> release(Collection<Integer> shards) {
        List<Integer> sent = List.copyOf(shards);
        return link.call(() -> store.release(sent));
    }

    @Override
    public Future<Void> leave() {
        return link.call(store::leave);
    }

    @Override
    public Future<Void> announce() {
        return link.call(store::announce);
    }

    /** The consumer runs in the caller's process, once the reply is there. */
    @Override
    public Future<?> loadShards(Set<Integer> shards, Consumer<ShardReader.Stored> consumer) {
        List<ShardReader.Stored> checks = new ArrayList<>();
        return link.call(() -> store.loadShards(shards, checks::add).map(checks))
                .map(loaded -> {
                    loaded.forEach(consumer);
                    return loaded;
                });
    }

    @Override
    public Future<List<ShardReader.Stored>> loadChecks(Set<UUID> checks) {
        return link.call(() -> store.loadChecks(checks));
    }

    @Override
    public Future<Map<Integer, List<Maintenance>>> loadWindows(Set<Integer> shards) {
        return link.call(() -> store.loadWindows(shards));
    }

    @Override
    public Future<List<BlindWindow>> loadBlindWindows(int shard, int countMax) {
        return link.call(() -> store.loadBlindWindows(shard, countMax));
    }

    @Override
    public Future<Changes.Waiting> findChanges(Set<Integer> shards) {
        return link.call(() -> store.findChanges(shards));
    }

    @Override
    public Future<List<Changes.Change>> loadChanges(Changes.Waiting waiting, int countMax) {
        return link.call(() -> store.loadChanges(waiting, countMax));
    }

    @Override
    public Future<Map<UUID, List<Dependencies.Ancestor>>> lookAtParents(Set<UUID> parents, long asOfMs) {
        return link.call(() -> store.lookAtParents(parents, asOfMs));
    }

    @Override
    public Future<Void> commit(Batch batch) {
        return link.call(() -> rejects.test(batch) ? rejection() : store.commit(batch));
    }

    @Override
    public Future<Void> rehearse(Batch batch) {
        return link.call(() -> rejects.test(batch) ? rejection() : store.rehearse(batch));
    }

    private static Future<Void> rejection() {
        return Future.failedFuture(new RejectedBatchException(new IllegalStateException("a constraint is violated")));
    }
}
