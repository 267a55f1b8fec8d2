package io.pingwheel.evaluator;

import static java.util.Objects.requireNonNull;

import io.pingwheel.core.Words;
import io.pingwheel.store.Installation;
import io.pingwheel.store.shard.ShardStore;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamStore;
import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Fills shards that have just been claimed with all that is stored of them. */
record ShardLoader(ShardStore store, StreamStore streams, Installation installation) {
    private static final Logger LOG = LoggerFactory.getLogger(ShardLoader.class);

    /** The shards are given by their ids. */
    Future<?> fill(Map<Integer, Shard> shards) {
        // Redis is asked first, so that no checks are loaded in vain while it is away.
        return streams.trimmedTo(shards.keySet())
                .compose(trimmedTo -> {
                    noteLosses(shards, trimmedTo);
                    return store.loadShards(
                            shards.keySet(), check -> requireNonNull(shards.get(installation.shardOf(check.uuid())))
                                    .watch(check));
                })
                .compose(checks -> store.loadWindows(shards.keySet()))
                .compose(windows -> {
                    Future<?> each = Future.succeededFuture();
                    for (Shard shard : shards.values()) {
                        shard.restoreWindows(windows.getOrDefault(shard.id(), List.of()));
                        each = each.compose(
                                        previous -> store.loadBlindWindows(shard.id(), BlindWindowFinder.WINDOWS_KEPT))
                                .onSuccess(shard::restoreBlindWindows);
                    }
                    return each;
                });
    }

    private static void noteLosses(Map<Integer, Shard> shards, Map<Integer, StreamId> trimmedTo) {
        List<Shard> behind = shards.values().stream()
                .filter(shard ->
                        trimmedTo.getOrDefault(shard.id(), shard.position()).compareTo(shard.position()) > 0)
                .toList();
        behind.forEach(Shard::noteLostEntries);
        if (!behind.isEmpty()) {
            LOG.warn(
                    "PostgreSQL has gone back in time, and lacks pings that it had stored for {}."
                            + " The lost span is a blind window.",
                    Words.count(behind.size(), "shard"));
        }
    }
}
