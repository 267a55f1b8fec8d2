package io.pingwheel.store.stream;

import static java.util.Objects.requireNonNull;

import io.pingwheel.store.Installation;
import io.pingwheel.store.redis.RedisLink;
import io.vertx.core.Future;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Measures and trims the streams. Committed entries are trimmed, so what a stream holds is its backlog. */
public final class Streams {
    private final RedisLink redis;
    private final Installation installation;

    public Streams(RedisLink redis, Installation installation) {
        this.redis = redis;
        this.installation = installation;
    }

    /** Removes each shard's entries up to and including its position. */
    public Future<Void> trim(Map<Integer, StreamId> committed) {
        return forEach(committed.keySet(), shard -> Request.cmd(Command.XTRIM)
                        .arg(installation.streamKey(shard))
                        .arg("MINID")
                        .arg(requireNonNull(committed.get(shard)).next().toString()))
                .mapEmpty();
    }

    /** The id of the last entry in each of the shards that has any. */
    public Future<Map<Integer, StreamId>> ends(List<Integer> shards) {
        return forEach(
                        shards,
                        shard -> Request.cmd(Command.XREVRANGE, installation.streamKey(shard), "+", "-", "COUNT", "1"))
                .map(replies -> {
                    Map<Integer, StreamId> ends = new HashMap<>();
                    for (int i = 0; i < shards.size(); i++) {
                        for (Response entry : replies.get(i)) {
                            ends.put(shards.get(i), StreamId.parse(entry.get(0).toString()));
                        }
                    }
                    return ends;
                });
    }

    /** How many entries wait in all streams. */
    public Future<Long> backlog() {
        return forEach(installation.shards(), shard -> Request.cmd(Command.XLEN, installation.streamKey(shard)))
                .map(lengths -> lengths.stream().mapToLong(Response::toLong).sum());
    }

    private Future<List<Response>> forEach(Collection<Integer> shards, Function<Integer, Request> request) {
        return redis.sendAll(shards.stream().map(request).toList());
    }
}
