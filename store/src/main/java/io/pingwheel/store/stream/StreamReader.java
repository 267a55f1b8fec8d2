package io.pingwheel.store.stream;

import static java.util.Objects.requireNonNull;

import io.pingwheel.store.Installation;
import io.pingwheel.store.Trouble;
import io.pingwheel.store.format.FormatException;
import io.pingwheel.store.redis.RedisLink;
import io.vertx.core.Future;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads many shards' streams with one command, or on a cluster with one write to each master. It blocks its link while
 * it waits, so it needs one of its own.
 */
public final class StreamReader {
    private static final Logger LOG = LoggerFactory.getLogger(StreamReader.class);
    private static final int ENTRIES_PER_SHARD_MIN = 32;
    private static final int ENTRIES_PER_SHARD_MAX = 256;
    private static final int READ_BYTES_LARGE = 4 * 1024 * 1024;

    private final RedisLink redis;
    private final Installation installation;
    private final StreamWatch watch;
    private final Trouble newerEntries = new Trouble(LOG, "read a stream");

    /** Redis limits a read by entries, not bytes, so the count grows only while there is a backlog of small ones. */
    private int entriesPerShard = ENTRIES_PER_SHARD_MIN;

    /**
     * The result of a read.
     *
     * @param entries by shard; a shard without news is absent
     * @param complete whether these were all the entries that there were
     */
    public record Read(Map<Integer, List<StreamEntry>> entries, boolean complete) {}

    public StreamReader(RedisLink redis, Installation installation) {
        this.redis = redis;
        this.installation = installation;
        watch = new StreamWatch(redis, installation);
    }

    /** The entries after each shard's position. If there are none, it waits up to the given time for the first. */
    public Future<Read> read(Map<Integer, StreamId> positions, long waitMs) {
        if (!redis.isCluster()) {
            return fetch(List.of(xread(positions, waitMs)), positions);
        }
        if (waitMs <= 0) {
            return readEach(positions);
        }
        return readEach(watch.withoutQuiet(positions))
                .compose(read -> read.entries().isEmpty()
                        ? watch.awaitNews(positions, waitMs).compose(woken -> readEach(watch.withoutQuiet(positions)))
                        : Future.succeededFuture(read));
    }

    /** A cluster refuses a command whose keys are in different slots. */
    private Future<Read> readEach(Map<Integer, StreamId> positions) {
        return fetch(
                positions.entrySet().stream()
                        .map(each -> xread(Map.of(each.getKey(), each.getValue()), 0))
                        .toList(),
                positions);
    }

    private Request xread(Map<Integer, StreamId> positions, long waitMs) {
        Request request = Request.cmd(Command.XREAD).arg("COUNT").arg(entriesPerShard);
        if (waitMs > 0) {
            request.arg("BLOCK").arg(waitMs);
        }
        request.arg("STREAMS");
        positions.keySet().forEach(shard -> request.arg(installation.streamKey(shard)));
        positions.values().forEach(position -> request.arg(position.toString()));
        return request;
    }

    private Future<Read> fetch(List<Request> requests, Map<Integer, StreamId> positions) {
        return redis.sendAll(requests).map(replies -> {
            List<Response> streams = replies.stream()
                    .filter(Objects::nonNull)
                    .flatMap(Response::stream)
                    .toList();
            return streams.isEmpty() ? new Read(Map.of(), true) : parse(streams, positions.keySet());
        });
    }

    private Read parse(List<Response> streams, Set<Integer> shards) {
        Map<String, Integer> shardsByKey = new HashMap<>();
        shards.forEach(shard -> shardsByKey.put(installation.streamKey(shard), shard));
        Map<Integer, List<StreamEntry>> entries = new HashMap<>();
        long bytes = 0;
        boolean complete = true;
        for (Response stream : streams) {
            int shard = requireNonNull(shardsByKey.get(stream.get(0).toString()));
            complete &= stream.get(1).size() < entriesPerShard;
            for (Response entry : stream.get(1)) {
                byte[] value = entry.get(1).get(1).toBytes();
                if (EntryFormat.isNewer(value)) {
                    newerEntries.failed(new FormatException("a later release wrote to it; upgrade this process"));
                    break;
                }
                bytes += value.length;
                StreamId id = StreamId.parse(entry.get(0).toString());
                entries.computeIfAbsent(shard, key -> new ArrayList<>()).add(decode(shard, id, value));
            }
        }
        if (entries.isEmpty()) {
            throw new FormatException("only entries of a later release are left");
        }
        entriesPerShard = complete || bytes > READ_BYTES_LARGE
                ? Math.max(ENTRIES_PER_SHARD_MIN, entriesPerShard / 2)
                : Math.min(ENTRIES_PER_SHARD_MAX, entriesPerShard * 2);
        return new Read(entries, complete);
    }

    private static StreamEntry decode(int shard, StreamId id, byte[] value) {
        try {
            return new StreamEntry(id, EntryFormat.decode(value));
        } catch (FormatException e) {
            LOG.error("Skipping the damaged entry {} of shard {}: {}", id, shard, e.getMessage());
            return new StreamEntry(id, List.of());
        }
    }
}
