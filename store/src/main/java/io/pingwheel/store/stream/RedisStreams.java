package io.pingwheel.store.stream;

import static java.util.Objects.requireNonNull;

import io.pingwheel.store.Installation;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.store.redis.Script;
import io.vertx.core.Future;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The streams in Redis. Committed entries are trimmed, so what a stream holds is its backlog. A read that waits blocks
 * the link, so it needs one of its own.
 */
public final class RedisStreams implements StreamStore {
    private static final Script APPEND = new Script("append");

    private final RedisLink redis;
    private final Installation installation;
    private final RedisPages pages;

    public RedisStreams(RedisLink redis, Installation installation) {
        this.redis = redis;
        this.installation = installation;
        pages = new RedisPages(redis, installation);
    }

    @Override
    public Future<List<StreamId>> append(List<Write> writes, Stamp stamp) {
        // A cluster refuses a script whose keys are in different slots.
        List<Request> requests = redis.isCluster()
                ? writes.stream().map(write -> appending(List.of(write), stamp)).toList()
                : List.of(appending(writes, stamp));
        return redis.writeAll(requests).map(replies -> replies.stream()
                .flatMap(Response::stream)
                .map(id -> StreamId.parse(id.toString()))
                .toList());
    }

    @Override
    public Future<Page> read(Map<Integer, StreamId> after, int bytesMax, long waitMs) {
        return pages.read(after, bytesMax, waitMs);
    }

    @Override
    public Future<Void> trim(Map<Integer, StreamId> committed) {
        if (committed.isEmpty()) {
            return Future.succeededFuture();
        }
        Request remember = Request.cmd(Command.HSET).arg(installation.trimmedKey());
        List<Request> requests = new ArrayList<>();
        committed.forEach((shard, position) -> {
            remember.arg(shard.toString()).arg(position.toString());
            requests.add(Request.cmd(
                    Command.XTRIM,
                    installation.streamKey(shard),
                    "MINID",
                    position.next().toString()));
        });
        // This write comes last, since a Redis that is out of memory refuses it but still trims.
        requests.add(remember);
        return redis.sendAll(requests).mapEmpty();
    }

    @Override
    public Future<Map<Integer, StreamId>> trimmedTo(Collection<Integer> shards) {
        if (shards.isEmpty()) {
            return Future.succeededFuture(Map.of());
        }
        List<Integer> asked = List.copyOf(shards);
        Request request = Request.cmd(Command.HMGET).arg(installation.trimmedKey());
        asked.forEach(shard -> request.arg(shard.toString()));
        return redis.send(request).map(reply -> {
            Map<Integer, StreamId> positions = new HashMap<>();
            for (int i = 0; i < asked.size(); i++) {
                if (reply.get(i) != null) {
                    positions.put(asked.get(i), StreamId.parse(reply.get(i).toString()));
                }
            }
            return positions;
        });
    }

    @Override
    public Future<Void> ping() {
        return redis.ping();
    }

    /** The id of the last entry in each of the shards that has any. */
    public Future<Map<Integer, StreamId>> ends(List<Integer> shards) {
        return forEach(
                        shards,
                        shard -> Request.cmd(Command.XREVRANGE, installation.streamKey(shard), "+", "-", "COUNT", "1"))
                .map(replies -> {
                    Map<Integer, StreamId> ends = new HashMap<>();
                    for (int i = 0; i < shards.size(); i++) {
                        for (Response entry : requireNonNull(replies.get(i))) {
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

    private Request appending(List<Write> writes, Stamp stamp) {
        Request request = APPEND.on(writes.stream()
                        .map(write -> installation.streamKey(write.shard()))
                        .toList())
                .arg(stamp.timeMs() + ID_LEAD_MS_MAX)
                .arg(stamp.idMsMin())
                .arg(stamp.restartIdMsMin())
                .arg(EntryFormat.timePrefix(stamp.timeMs()))
                .arg(EntryFormat.lost());
        for (Write write : writes) {
            request.arg(write.value())
                    .arg(write.lastSeen() == null ? "" : write.lastSeen().toString());
        }
        return request;
    }

    private Future<List<Response>> forEach(Collection<Integer> shards, Function<Integer, Request> request) {
        return redis.sendAll(shards.stream().map(request).toList());
    }
}
