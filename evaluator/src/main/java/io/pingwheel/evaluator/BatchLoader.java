package io.pingwheel.evaluator;

import static java.util.Objects.requireNonNull;

import io.pingwheel.store.Installation;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.ShardStore;
import io.vertx.core.Future;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Fetches all that a batch needs from PostgreSQL, so that applying it is one loop with no waiting. */
record BatchLoader(ShardStore store, Installation installation) {
    /** Adds the checks that the shards' unread entries name but that are not in memory, and gives their changes. */
    Future<LoadedChanges> load(List<Shard> shards, int changesMax) {
        Map<Integer, Shard> byId = shards.stream().collect(Collectors.toMap(Shard::id, shard -> shard));
        Function<UUID, Shard> shardOf = check -> requireNonNull(byId.get(installation.shardOf(check)));
        Set<UUID> unknown = new HashSet<>();
        Map<Integer, Long> lastChangeIds = new HashMap<>();
        shards.forEach(shard -> shard.listNeeds(unknown, lastChangeIds));
        Future<List<Changes.Change>> loading = lastChangeIds.isEmpty()
                ? Future.succeededFuture(List.of())
                : store.loadChanges(new Changes.Waiting(lastChangeIds), changesMax);
        return loading.compose(changes -> {
            changes.stream()
                    .filter(change -> change.kind() != Changes.Kind.MAINTENANCE)
                    .map(Changes.Change::check)
                    .filter(check -> !shardOf.apply(check).watches(check))
                    .forEach(unknown::add);
            LoadedChanges loaded = new LoadedChanges(changes, changes.size() < changesMax);
            return unknown.isEmpty()
                    ? Future.succeededFuture(loaded)
                    : store.loadChecks(unknown).map(checks -> {
                        checks.forEach(check -> shardOf.apply(check.uuid()).watch(check));
                        return loaded;
                    });
        });
    }
}
