package io.pingwheel.store.stream;

import io.pingwheel.store.Installation;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.store.stream.StreamStore.Raw;
import io.vertx.core.Future;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import java.util.List;

/** Copies stream entries out and in as they are, with their ids. */
public record StreamCopy(RedisLink redis, Installation installation) {
    /** Entries are at most about 200 KB each. */
    public static final int PAGE_ENTRIES = 128;

    /** The next entries after one id, up to and including another. */
    public Future<List<Raw>> page(int shard, StreamId after, StreamId last) {
        return redis.send(Request.cmd(
                        Command.XRANGE,
                        installation.streamKey(shard),
                        "(" + after,
                        last.toString(),
                        "COUNT",
                        String.valueOf(PAGE_ENTRIES)))
                .map(entries -> entries.stream()
                        .map(entry -> new Raw(
                                StreamId.parse(entry.get(0).toString()),
                                entry.get(1).get(1).toBytes()))
                        .toList());
    }

    public Future<Void> append(int shard, List<Raw> entries) {
        return redis.sendAll(entries.stream()
                        .map(entry -> Request.cmd(Command.XADD)
                                .arg(installation.streamKey(shard))
                                .arg(entry.id().toString())
                                .arg(EntryFormat.FIELD)
                                .arg(entry.value()))
                        .toList())
                .mapEmpty();
    }

    /** Begins a stream at a position, so that later entries come after it even where the clock is behind. */
    public Future<Void> beginAt(int shard, StreamId position) {
        return position.timeMs() == 0
                ? Future.succeededFuture()
                : append(shard, List.of(new Raw(position, EntryFormat.begin().toArray())));
    }
}
