package io.pingwheel.store.stream;

import io.pingwheel.store.Installation;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.store.redis.Script;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads many streams at once, with no reply larger than the caller allows. An entry that is larger than that is fetched
 * in pieces, so that it gets through the slowest link within the time that an answer may take.
 */
final class RedisPages {
    private static final Script READ = new Script("read");
    private static final Script READ_PIECE = new Script("read-piece");
    /** An entry is closed at 64 KB, and its last ping may add 100,000 bytes of body. */
    private static final int ENTRY_BYTES_MAX = 200_000;

    private static final int VALUES_PER_ENTRY = 4;

    private final RedisLink redis;
    private final Installation installation;
    private final StreamWatch watch;

    RedisPages(RedisLink redis, Installation installation) {
        this.redis = redis;
        this.installation = installation;
        watch = new StreamWatch(redis, installation);
    }

    /** As {@link StreamStore#read}. */
    Future<StreamStore.Page> read(Map<Integer, StreamId> after, int bytesMax, long waitMs) {
        if (waitMs <= 0) {
            return new Reading(after, bytesMax).run();
        }
        return new Reading(watch.withoutQuiet(after), bytesMax)
                .run()
                .compose(page -> page.entries().isEmpty()
                        ? awaitNews(after, waitMs)
                                .compose(woken -> new Reading(watch.withoutQuiet(after), bytesMax).run())
                        : Future.succeededFuture(page));
    }

    private Future<?> awaitNews(Map<Integer, StreamId> after, long waitMs) {
        if (redis.isCluster()) {
            return watch.awaitNews(after, waitMs);
        }
        Request request = Request.cmd(Command.XREAD)
                .arg("COUNT")
                .arg(1)
                .arg("BLOCK")
                .arg(waitMs)
                .arg("STREAMS");
        after.keySet().forEach(shard -> request.arg(installation.streamKey(shard)));
        after.values().forEach(position -> request.arg(position.toString()));
        return redis.send(request);
    }

    /** One read, which on a cluster takes a script for each shard and may take several round trips. */
    private final class Reading {
        private final Map<Integer, StreamId> after;
        private final List<Integer> shards;
        private final int bytesMax;
        private final Map<Integer, List<StreamStore.Raw>> entries = new HashMap<>();
        private long bytes;
        private boolean complete = true;

        Reading(Map<Integer, StreamId> after, int bytesMax) {
            this.after = after;
            this.bytesMax = bytesMax;
            shards = List.copyOf(after.keySet());
        }

        Future<StreamStore.Page> run() {
            return readFrom(0).map(read -> new StreamStore.Page(entries, complete));
        }

        private Future<Void> readFrom(int first) {
            int bytesLeft = (int) (bytesMax - bytes);
            if (first == shards.size() || (bytes > 0 && bytesLeft < ENTRY_BYTES_MAX)) {
                complete &= first == shards.size();
                return Future.succeededFuture();
            }
            int count = redis.isCluster() ? Math.max(1, bytesLeft / ENTRY_BYTES_MAX) : shards.size();
            List<Integer> wave = shards.subList(first, Math.min(shards.size(), first + count));
            List<List<Integer>> groups =
                    redis.isCluster() ? wave.stream().map(List::of).toList() : List.of(wave);
            return redis.sendAll(groups.stream()
                            .map(group -> request(group, bytesLeft / groups.size()))
                            .toList())
                    .compose(replies -> {
                        List<Future<?>> taken = new ArrayList<>();
                        for (int i = 0; i < groups.size(); i++) {
                            take(groups.get(i), replies.get(i), taken);
                        }
                        return Future.all(taken);
                    })
                    .compose(taken -> readFrom(first + wave.size()));
        }

        private Request request(List<Integer> group, int groupBytesMax) {
            Request request = READ.on(
                            group.stream().map(installation::streamKey).toList())
                    .arg(groupBytesMax)
                    .arg(StreamStore.READ_ENTRIES_MAX);
            group.forEach(shard -> request.arg(String.valueOf(after.get(shard))));
            return request;
        }

        private void take(List<Integer> group, Response reply, List<Future<?>> taken) {
            complete &= reply.get(0).toInteger() == 1;
            for (int i = 1; i < reply.size(); i += VALUES_PER_ENTRY) {
                int shard = group.get(reply.get(i).toInteger() - 1);
                StreamId id = StreamId.parse(reply.get(i + 1).toString());
                int length = reply.get(i + 2).toInteger();
                byte[] start = reply.get(i + 3).toBytes();
                List<StreamStore.Raw> own = entries.computeIfAbsent(shard, absent -> new ArrayList<>());
                bytes += length;
                if (start.length == length) {
                    own.add(new StreamStore.Raw(id, start));
                } else {
                    taken.add(readRest(shard, id, Buffer.buffer(start), length)
                            .onSuccess(value -> own.add(new StreamStore.Raw(id, value))));
                }
            }
        }

        private Future<byte[]> readRest(int shard, StreamId id, Buffer value, int length) {
            if (value.length() >= length) {
                return Future.succeededFuture(value.getBytes());
            }
            return redis.send(READ_PIECE
                            .on(List.of(installation.streamKey(shard)))
                            .arg(id.toString())
                            .arg(value.length() + 1)
                            .arg(value.length() + bytesMax))
                    .compose(piece -> readRest(shard, id, value.appendBytes(piece.toBytes()), length));
        }
    }
}
