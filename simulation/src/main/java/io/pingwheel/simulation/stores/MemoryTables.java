package io.pingwheel.simulation.stores;

import io.pingwheel.core.check.Maintenance;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.SetAside;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;

/** The rows of a {@link MemoryDatabase}. Each collection that is walked has an order that is the same in every JVM. */
final class MemoryTables {
    final List<ShardRow> shards = new ArrayList<>();
    final Map<UUID, Long> leasesUntilMs = new LinkedHashMap<>();
    final Map<Long, CheckRow> checksById = new LinkedHashMap<>();
    final Map<UUID, CheckRow> checksByUuid = new HashMap<>();
    final Map<UUID, Maintenance> windows = new LinkedHashMap<>();

    /** Oldest first. */
    final List<ChangeRow> changes = new ArrayList<>();

    final List<SetAside> setAside = new ArrayList<>();
    long lastChangeId;

    void add(CheckRow check) {
        checksById.put(check.id, check);
        checksByUuid.put(check.uuid, check);
    }

    Optional<CheckRow> existing(UUID check) {
        return Optional.ofNullable(checksByUuid.get(check)).filter(row -> row.exists);
    }

    /** The last of the wanted changes in each shard. */
    Changes.Waiting waiting(Predicate<Changes.Change> wanted) {
        Map<Integer, Long> lastIds = new TreeMap<>();
        for (ChangeRow row : changes) {
            if (wanted.test(row.change())) {
                lastIds.put(row.change().shard(), row.change().id());
            }
        }
        return new Changes.Waiting(lastIds);
    }

    void becomeCopyOf(MemoryTables other) {
        shards.clear();
        other.shards.forEach(shard -> shards.add(shard.copy()));
        leasesUntilMs.clear();
        leasesUntilMs.putAll(other.leasesUntilMs);
        checksById.clear();
        checksByUuid.clear();
        other.checksById.values().forEach(check -> add(check.copy()));
        windows.clear();
        windows.putAll(other.windows);
        changes.clear();
        changes.addAll(other.changes);
        setAside.clear();
        setAside.addAll(other.setAside);
        lastChangeId = other.lastChangeId;
    }
}
