package io.pingwheel.store.shard;

import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.store.check.Dependencies;
import io.vertx.core.Future;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * All that one evaluator asks of the database. After a failure, a call may or may not have run.
 *
 * <p>Checks and maintenance windows are given as their shard's position finds them: as they were before the oldest of
 * their changes that has not been committed as applied.
 */
public interface ShardStore {
    /** As {@link Leases#renew}. */
    Future<Leases.Census> renew();

    /** As {@link Leases#claim}. */
    Future<List<Leases.Claim>> claim(int countMax, Set<Integer> holds);

    /** As {@link Leases#release}. */
    Future<Void> release(Collection<Integer> shards);

    /** As {@link Leases#leave}. */
    Future<Void> leave();

    /** As {@link Leases#announce}. */
    Future<Void> announce();

    /** Passes each check of the shards to the consumer. */
    Future<?> loadShards(Set<Integer> shards, Consumer<ShardReader.Stored> consumer);

    /** Those of the checks that exist. */
    Future<List<ShardReader.Stored>> loadChecks(Set<UUID> checks);

    /** The windows of all projects, for each of the shards. */
    Future<Map<Integer, List<Maintenance>>> loadWindows(Set<Integer> shards);

    /** A shard's latest blind windows, oldest first. */
    Future<List<BlindWindow>> loadBlindWindows(int shard, int countMax);

    /** As {@link Changes#find}. */
    Future<Changes.Waiting> findChanges(Set<Integer> shards);

    /** As {@link Changes#load}. */
    Future<List<Changes.Change>> loadChanges(Changes.Waiting waiting, int countMax);

    /** As {@link Dependencies#look}. */
    Future<Map<UUID, List<Dependencies.Ancestor>>> lookAtParents(Set<UUID> parents, long asOfMs);

    /**
     * Stores all of the batch or nothing. It fails if any of its shards has another epoch, or is not at the position
     * that the batch began at, and with a {@link RejectedBatchException} if the fault is in what it holds.
     */
    Future<Void> commit(Batch batch);

    /** Ends as {@link #commit} would, and stores nothing. */
    Future<Void> rehearse(Batch batch);
}
