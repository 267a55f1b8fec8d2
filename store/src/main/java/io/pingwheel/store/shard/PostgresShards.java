package io.pingwheel.store.shard;

import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.store.check.Dependencies;
import io.pingwheel.store.check.MaintenanceWindows;
import io.pingwheel.store.postgres.Database;
import io.vertx.core.Future;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/** One evaluator's {@link ShardStore} in PostgreSQL. */
public final class PostgresShards implements ShardStore {
    private final Database database;
    private final Leases leases;
    private final ShardReader reader;
    private final BatchWriter writer;

    public PostgresShards(Database database, UUID evaluator) {
        this.database = database;
        leases = new Leases(database, evaluator);
        reader = new ShardReader(database);
        writer = new BatchWriter(database);
    }

    @Override
    public Future<Leases.Census> renew() {
        return leases.renew();
    }

    @Override
    public Future<List<Leases.Claim>> claim(int countMax, Set<Integer> holds) {
        return leases.claim(countMax, holds);
    }

    @Override
    public Future<Void> release(Collection<Integer> shards) {
        return leases.release(shards);
    }

    @Override
    public Future<Void> leave() {
        return leases.leave();
    }

    @Override
    public Future<Void> announce() {
        return leases.announce();
    }

    @Override
    public Future<?> loadShards(Set<Integer> shards, Consumer<ShardReader.Stored> consumer) {
        return reader.loadShards(shards, consumer);
    }

    @Override
    public Future<List<ShardReader.Stored>> loadChecks(Set<UUID> checks) {
        return reader.load(checks);
    }

    @Override
    public Future<Map<Integer, List<Maintenance>>> loadWindows(Set<Integer> shards) {
        return MaintenanceWindows.asApplied(database, shards);
    }

    @Override
    public Future<List<BlindWindow>> loadBlindWindows(int shard, int countMax) {
        return BlindWindows.latest(database, shard, countMax);
    }

    @Override
    public Future<Changes.Waiting> findChanges(Set<Integer> shards) {
        return Changes.find(database, shards);
    }

    @Override
    public Future<List<Changes.Change>> loadChanges(Changes.Waiting waiting, int countMax) {
        return Changes.load(database, waiting, countMax);
    }

    @Override
    public Future<Map<UUID, List<Dependencies.Ancestor>>> lookAtParents(Set<UUID> parents, long asOfMs) {
        return Dependencies.look(database, parents, asOfMs);
    }

    @Override
    public Future<Void> commit(Batch batch) {
        return writer.commit(batch);
    }

    @Override
    public Future<Void> rehearse(Batch batch) {
        return writer.rehearse(batch);
    }
}
