package io.pingwheel.store.stream;

import io.pingwheel.store.Installation;
import io.pingwheel.store.Trouble;
import io.pingwheel.store.format.ByteWriter;
import io.pingwheel.store.redis.RedisLink;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Appends records by group commit. While one write is on its way to Redis, arrivals gather; the next write holds one
 * entry per shard. No timer is involved, so a lone record is not delayed. It belongs to one event loop.
 */
public final class StreamWriter {
    /** An entry is closed at this size, which bounds what a reader gets for each entry that it asks for. */
    private static final int ENTRY_BYTES_FULL = 64 * 1024;

    private static final int GATHERED_BYTES_MAX = 32 * 1024 * 1024;
    private static final StreamId NO_ID = new StreamId(0, 0);

    /** Others may have written later than this writer, by as much as the time between its signs of life. */
    private static final long OTHER_WRITERS_LEAD_MS = 2000;

    private static final Logger LOG = LoggerFactory.getLogger(StreamWriter.class);

    private final Context context;
    private final RedisLink redis;

    private final String[] keys;
    private final StreamId[] lastIds;
    private final Trouble trouble = new Trouble(LOG, "write to Redis");
    private final Map<Integer, Entry> open = new HashMap<>();
    private List<Entry> gathered = new ArrayList<>();
    private int gatheredBytes;
    private boolean writing;

    private record Entry(int shard, ByteWriter bytes, Promise<StreamId> written) {}

    public StreamWriter(Context context, RedisLink redis, Installation installation) {
        this.context = context;
        this.redis = redis;

        keys = installation.shards().stream().map(installation::streamKey).toArray(String[]::new);
        lastIds = new StreamId[keys.length];
        Arrays.fill(lastIds, NO_ID);
    }

    /** Succeeds once Redis has the record. After a failure, Redis may or may not have it. */
    public Future<StreamId> append(int shard, StreamRecord record) {
        if (gatheredBytes >= GATHERED_BYTES_MAX) {
            return Future.failedFuture("too much is waiting for Redis");
        }
        Entry entry = open.get(shard);
        if (entry == null || entry.bytes().size() >= ENTRY_BYTES_FULL) {
            entry = new Entry(shard, EntryFormat.begin(), Promise.promise());
            open.put(shard, entry);
            gathered.add(entry);
        }
        int sizeBefore = entry.bytes().size();
        EntryFormat.append(entry.bytes(), record);
        gatheredBytes += entry.bytes().size() - sizeBefore;
        if (!writing) {
            writing = true;
            // Requests that the event loop has already read join this write.
            context.runOnContext(ignored -> write());
        }
        return entry.written().future();
    }

    private void write() {
        List<Entry> entries = gathered;
        writing = !entries.isEmpty();
        if (!writing) {
            return;
        }
        gathered = new ArrayList<>();
        gatheredBytes = 0;
        open.clear();
        redis.writeAll(entries.stream()
                        .map(entry -> xadd(entry.shard(), null, entry.bytes()))
                        .toList())
                .compose(ids -> mend(entries, ids))
                .onComplete(result -> {
                    trouble.note(result);
                    // Redis works on the next write while this one's callers are answered.
                    write();
                    for (int i = 0; i < entries.size(); i++) {
                        int index = i;
                        entries.get(i).written().handle(result.map(ids -> ids.get(index)));
                    }
                });
    }

    /**
     * Writes again the entries that no reader would see: those whose stream has vanished, as when Redis comes back
     * empty, and those with an id that was given before, as by a new master whose clock is behind.
     */
    private Future<List<StreamId>> mend(List<Entry> entries, List<Response> replies) {
        List<StreamId> ids = new ArrayList<>(entries.size());
        List<Future<?>> rewrites = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            StreamId id = replies.get(i) == null
                    ? NO_ID
                    : StreamId.parse(replies.get(i).toString());
            ids.add(id);
            if (id.compareTo(lastIds[entry.shard()]) > 0) {
                lastIds[entry.shard()] = id;
            } else {
                int index = i;
                rewrites.add(restart(entry.shard())
                        .compose(restarted -> redis.writeAll(List.of(xadd(entry.shard(), "*", entry.bytes()))))
                        .onSuccess(reply ->
                                ids.set(index, StreamId.parse(reply.get(0).toString()))));
            }
        }
        return rewrites.isEmpty()
                ? Future.succeededFuture(ids)
                : Future.all(rewrites).map(ids);
    }

    /** Marks the loss, under an id that is not before any that this writer has seen. */
    private Future<?> restart(int shard) {
        ByteWriter lost = EntryFormat.begin();
        EntryFormat.append(lost, new StreamRecord.Lost());
        StreamId floor = lastIds[shard];
        return redis.send(xadd(shard, "*", lost))
                .compose(id -> StreamId.parse(id.toString()).compareTo(floor) > 0
                        ? Future.succeededFuture()
                        : redis.send(xadd(shard, floor.timeMs() + OTHER_WRITERS_LEAD_MS + "-*", lost)));
    }

    /** Without an id, it gets the next one if the stream exists, and is not written if it does not. */
    private Request xadd(int shard, @Nullable String id, ByteWriter entry) {
        Request request = Request.cmd(Command.XADD).arg(keys[shard]);
        return (id == null ? request.arg("NOMKSTREAM").arg("*") : request.arg(id))
                .arg(EntryFormat.FIELD)
                .arg(entry.toArray());
    }
}
