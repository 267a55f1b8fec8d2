package io.pingwheel.evaluator;

import static java.util.Objects.requireNonNull;

import io.pingwheel.store.Installation;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.ShardReader;
import io.vertx.core.Future;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Fetches all that a batch needs from PostgreSQL, so that applying it is one loop with no waiting. */
final class BatchLoader {
    private final Sql sql;
    private final ShardReader reader;
    private final Installation installation;

    BatchLoader(Sql sql, Installation installation) {
        this.sql = sql;
        this.installation = installation;
        reader = new ShardReader(sql);
    }

    /** Adds the checks that the shards' unread entries name but that are not in memory, and gives their changes. */
    Future<Map<Integer, Deque<Changes.Change>>> load(List<Shard> shards) {
        Map<Integer, Shard> byId = shards.stream().collect(Collectors.toMap(Shard::id, shard -> shard));
        Function<UUID, Shard> shardOf = check -> requireNonNull(byId.get(installation.shardOf(check)));
        Set<UUID> unknown = new HashSet<>();
        Map<Integer, Long> lastChangeIds = new HashMap<>();
        shards.forEach(shard -> shard.listNeeds(unknown, lastChangeIds));
        return Changes.load(sql, new Changes.Waiting(lastChangeIds)).compose(changes -> {
            Map<Integer, Deque<Changes.Change>> byShard = new HashMap<>();
            List<Shard> newWindows = new ArrayList<>();
            for (Changes.Change change : changes) {
                byShard.computeIfAbsent(change.shard(), shard -> new ArrayDeque<>())
                        .add(change);
                if (change.kind() == Changes.Kind.MAINTENANCE) {
                    newWindows.add(requireNonNull(byId.get(change.shard())));
                } else if (!shardOf.apply(change.check()).watches(change.check())) {
                    unknown.add(change.check());
                }
            }
            Future<?> windows = newWindows.isEmpty()
                    ? Future.succeededFuture()
                    : reader.loadWindows().onSuccess(all -> newWindows.forEach(shard -> shard.setWindows(all)));
            return windows.compose(loaded -> reader.load(unknown)).map(checks -> {
                checks.forEach(check -> shardOf.apply(check.uuid()).watch(check));
                return byShard;
            });
        });
    }
}
