package io.pingwheel.store.stream;

import static java.util.Objects.requireNonNull;

import io.pingwheel.store.Installation;
import io.pingwheel.store.redis.RedisLink;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Waits for news in many streams of a cluster, where one command cannot. Each shard has a connection that blocks on its
 * stream alone. A watch outlives the call that set it, so a quiet shard costs the same however often others wake.
 */
final class StreamWatch {
    /** This is shorter than the time after which a link takes silence for a hang. */
    private static final long BLOCK_MS = 2000;

    private final RedisLink redis;
    private final Installation installation;
    private final Map<Integer, RedisLink> lanes = new HashMap<>();
    private final Map<Integer, StreamId> watchedAfter = new HashMap<>();
    private Promise<Void> news = Promise.promise();

    StreamWatch(RedisLink redis, Installation installation) {
        this.redis = redis;
        this.installation = installation;
    }

    /** Leaves out the shards that a watch shows to have nothing after their position. */
    Map<Integer, StreamId> withoutQuiet(Map<Integer, StreamId> positions) {
        Map<Integer, StreamId> unknown = new LinkedHashMap<>(positions);
        watchedAfter.forEach(unknown::remove);
        return unknown;
    }

    /** Succeeds when one of the shards may have an entry after its position, or when the time is over. */
    Future<Void> awaitNews(Map<Integer, StreamId> positions, long waitMs) {
        for (int shard : List.copyOf(lanes.keySet())) {
            if (!positions.containsKey(shard) && !watchedAfter.containsKey(shard)) {
                requireNonNull(lanes.remove(shard)).close();
            }
        }
        news = Promise.promise();
        positions.forEach(this::watch);
        return news.future().timeout(waitMs, TimeUnit.MILLISECONDS).otherwiseEmpty();
    }

    private void watch(int shard, StreamId position) {
        if (watchedAfter.putIfAbsent(shard, position) != null) {
            return;
        }
        String key = installation.streamKey(shard);
        lanes.computeIfAbsent(shard, absent -> redis.newLane())
                .send(Request.cmd(Command.XREAD, "COUNT", 1, "BLOCK", BLOCK_MS, "STREAMS", key, position.toString()))
                .onComplete(result -> {
                    watchedAfter.remove(shard);
                    // Waking on a failure could spin. The shard is read when the wait is over, which reports the fault.
                    if (result.succeeded()) {
                        news.tryComplete();
                    }
                });
    }
}
