package io.pingwheel.store.stream;

import io.pingwheel.core.ping.Ping;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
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
    private static final Logger LOG = LoggerFactory.getLogger(StreamWriter.class);

    private final Context context;
    private final RedisLink redis;
    private final Installation installation;
    private final String[] keys;
    private final Trouble trouble = new Trouble(LOG, "write to Redis");
    private final Map<Integer, Entry> open = new HashMap<>();
    private List<Entry> gathered = new ArrayList<>();
    private int gatheredBytes;
    private boolean writing;

    private record Entry(int shard, ByteWriter bytes, Promise<StreamId> written) {}

    public StreamWriter(Context context, RedisLink redis, Installation installation) {
        this.context = context;
        this.redis = redis;
        this.installation = installation;
        keys = installation.shards().stream().map(installation::streamKey).toArray(String[]::new);
    }

    public Future<StreamId> appendPing(UUID check, Ping ping) {
        return append(installation.shardOf(check), new StreamRecord.Pinged(check, ping));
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
        List<Request> requests = entries.stream().map(this::xadd).toList();
        redis.sendAll(requests).onComplete(result -> {
            trouble.note(result);
            // Redis works on the next write while this one's callers are answered.
            write();
            for (int i = 0; i < entries.size(); i++) {
                if (result.succeeded()) {
                    Response id = result.result().get(i);
                    entries.get(i).written().complete(StreamId.parse(id.toString()));
                } else {
                    entries.get(i).written().fail(result.cause());
                }
            }
        });
    }

    private Request xadd(Entry entry) {
        return Request.cmd(Command.XADD)
                .arg(keys[entry.shard()])
                .arg("*")
                .arg(EntryFormat.FIELD)
                .arg(entry.bytes().toArray());
    }
}
