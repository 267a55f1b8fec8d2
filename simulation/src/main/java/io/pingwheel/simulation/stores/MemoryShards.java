package io.pingwheel.simulation.stores;

import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.check.Parent;
import io.pingwheel.core.check.Status;
import io.pingwheel.store.check.Dependencies;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.Lease;
import io.pingwheel.store.shard.Leases;
import io.pingwheel.store.shard.ShardReader;
import io.pingwheel.store.shard.ShardStore;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/** One evaluator's {@link ShardStore} in a {@link MemoryDatabase}. */
final class MemoryShards implements ShardStore {
    private static final Comparator<UUID> POSTGRES_ORDER = Comparator.<UUID, Long>comparing(
                    UUID::getMostSignificantBits, Long::compareUnsigned)
            .thenComparing(UUID::getLeastSignificantBits, Long::compareUnsigned);

    private final UUID self;
    private final MemoryTables tables;
    private final MemoryBatchWriter writer;
    private final LongSupplier clockMs;
    private final Runnable announce;

    MemoryShards(UUID self, MemoryTables tables, MemoryBatchWriter writer, LongSupplier clockMs, Runnable announce) {
        this.self = self;
        this.tables = tables;
        this.writer = writer;
        this.clockMs = clockMs;
        this.announce = announce;
    }

    @Override
    public Future<Leases.Census> renew() {
        long nowMs = clockMs.getAsLong();
        tables.leasesUntilMs.put(self, nowMs + Leases.LEASE_MS);
        int evaluators = 0;
        int rank = 0;
        for (Map.Entry<UUID, Long> lease : tables.leasesUntilMs.entrySet()) {
            if (isRunning(lease.getValue())) {
                evaluators++;
                rank += POSTGRES_ORDER.compare(lease.getKey(), self) < 0 ? 1 : 0;
            }
        }
        Set<Integer> owned = new TreeSet<>();
        int unowned = 0;
        for (ShardRow shard : tables.shards) {
            if (self.equals(shard.owner)) {
                owned.add(shard.id);
            } else if (!hasLivingOwner(shard)) {
                unowned++;
            }
        }
        return Future.succeededFuture(new Leases.Census(evaluators, rank, owned, unowned));
    }

    @Override
    public Future<List<Leases.Claim>> claim(int countMax, Set<Integer> holds) {
        List<ShardRow> free = tables.shards.stream()
                .filter(shard -> !holds.contains(shard.id) && (self.equals(shard.owner) || !hasLivingOwner(shard)))
                .sorted(Comparator.comparing((ShardRow shard) -> !self.equals(shard.owner)))
                .limit(countMax)
                .toList();
        List<Leases.Claim> claims = new ArrayList<>();
        for (ShardRow shard : free) {
            shard.owner = self;
            claims.add(new Leases.Claim(new Lease(shard.id, ++shard.epoch), shard.progress));
        }
        return Future.succeededFuture(claims);
    }

    @Override
    public Future<Void> release(Collection<Integer> shards) {
        for (ShardRow shard : tables.shards) {
            if (self.equals(shard.owner) && shards.contains(shard.id)) {
                shard.owner = null;
            }
        }
        return announce();
    }

    @Override
    public Future<Void> leave() {
        tables.leasesUntilMs.remove(self);
        return announce();
    }

    @Override
    public Future<Void> announce() {
        announce.run();
        return Future.succeededFuture();
    }

    @Override
    public Future<?> loadShards(Set<Integer> shards, Consumer<ShardReader.Stored> consumer) {
        load(check -> shards.contains(check.shard)).forEach(consumer);
        return Future.succeededFuture();
    }

    @Override
    public Future<List<ShardReader.Stored>> loadChecks(Set<UUID> checks) {
        return Future.succeededFuture(load(check -> checks.contains(check.uuid)));
    }

    @Override
    public Future<Map<Integer, List<Maintenance>>> loadWindows(Set<Integer> shards) {
        Map<Integer, List<Maintenance>> byShard = new TreeMap<>();
        shards.forEach(shard -> byShard.put(shard, windowsAsApplied(shard)));
        return Future.succeededFuture(byShard);
    }

    @Override
    public Future<List<BlindWindow>> loadBlindWindows(int shard, int countMax) {
        Collection<BlindWindow> all =
                tables.shards.get(shard).blindWindowsByStart.values();
        return Future.succeededFuture(
                all.stream().skip(Math.max(0, all.size() - countMax)).toList());
    }

    @Override
    public Future<Changes.Waiting> findChanges(Set<Integer> shards) {
        return Future.succeededFuture(tables.waiting(change -> shards.contains(change.shard())));
    }

    @Override
    public Future<List<Changes.Change>> loadChanges(Changes.Waiting waiting, int countMax) {
        return Future.succeededFuture(tables.changes.stream()
                .map(ChangeRow::change)
                .filter(change -> change.id() <= waiting.lastIds().getOrDefault(change.shard(), 0L))
                .limit(countMax)
                .toList());
    }

    @Override
    public Future<Map<UUID, List<Dependencies.Ancestor>>> lookAtParents(Set<UUID> parents, long asOfMs) {
        Map<UUID, List<Dependencies.Ancestor>> chains = new TreeMap<>();
        parents.forEach(parent -> chains.put(parent, chainFrom(parent, asOfMs)));
        return Future.succeededFuture(chains);
    }

    @Override
    public Future<Void> commit(Batch batch) {
        return writer.commit(batch);
    }

    @Override
    public Future<Void> rehearse(Batch batch) {
        return writer.rehearse(batch);
    }

    private boolean hasLivingOwner(ShardRow shard) {
        return shard.owner != null && isRunning(tables.leasesUntilMs.getOrDefault(shard.owner, Long.MIN_VALUE));
    }

    private boolean isRunning(long leaseUntilMs) {
        long nowMs = clockMs.getAsLong();
        return leaseUntilMs > nowMs && leaseUntilMs <= nowMs + Leases.AHEAD_MS_MAX;
    }

    private List<ShardReader.Stored> load(Predicate<CheckRow> wanted) {
        List<ShardReader.Stored> stored = new ArrayList<>();
        for (CheckRow check : tables.checksById.values()) {
            if (check.exists && wanted.test(check)) {
                stored.add(new ShardReader.Stored(check.id, check.uuid, setupAsApplied(check), check.state));
            }
        }
        return stored;
    }

    private ShardReader.Setup setupAsApplied(CheckRow check) {
        for (ChangeRow row : tables.changes) {
            if (row.change().checkId() == check.id && row.oldSetup() != null) {
                return row.oldSetup();
            }
        }
        return check.setup();
    }

    /** Undoes the changes that wait in the shard, newest first. */
    private List<Maintenance> windowsAsApplied(int shard) {
        Map<UUID, Maintenance> windows = new LinkedHashMap<>(tables.windows);
        for (int i = tables.changes.size() - 1; i >= 0; i--) {
            ChangeRow row = tables.changes.get(i);
            if (row.change().shard() == shard && row.change().kind() == Changes.Kind.MAINTENANCE) {
                windows.compute(row.change().check(), (uuid, later) -> row.oldWindow());
            }
        }
        return List.copyOf(windows.values());
    }

    private List<Dependencies.Ancestor> chainFrom(UUID first, long asOfMs) {
        List<Dependencies.Ancestor> chain = new ArrayList<>();
        Optional<CheckRow> next = tables.existing(first);
        while (next.isPresent() && chain.size() <= Dependencies.DEPTH_MAX) {
            CheckRow check = next.get();
            Parent look = new Parent(
                    asOfMs,
                    check.state.status() == Status.DOWN,
                    check.downFromMs,
                    check.state.lastSuccessMs(),
                    check.state.downSinceMs(),
                    0);
            chain.add(new Dependencies.Ancestor(check.settings.name(), look));
            next = Optional.ofNullable(check.parent()).flatMap(tables::existing);
        }
        return chain;
    }
}
