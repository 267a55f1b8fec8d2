package io.pingwheel.store.stream;

import io.pingwheel.store.FailureLog;
import io.pingwheel.store.format.FormatException;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads and decodes many shards' streams. They take turns at being served first, so a small limit starves none. */
public final class StreamReader {
    private static final Logger LOG = LoggerFactory.getLogger(StreamReader.class);

    private final StreamStore streams;
    private final FailureLog newerEntries = new FailureLog(LOG, "read a stream");
    private int turn;

    /**
     * The result of a read.
     *
     * @param entries by shard; a shard without news is absent
     * @param complete whether these were all the entries that there were
     */
    public record Read(Map<Integer, List<StreamEntry>> entries, boolean complete) {}

    public StreamReader(StreamStore streams) {
        this.streams = streams;
    }

    /** As {@link StreamStore#read}. */
    public Future<Read> read(Map<Integer, StreamId> positions, int bytesMax, long waitMs) {
        List<Map.Entry<Integer, StreamId>> order = new ArrayList<>(positions.entrySet());
        Collections.rotate(order, turn++);
        Map<Integer, StreamId> after = new LinkedHashMap<>();
        order.forEach(each -> after.put(each.getKey(), each.getValue()));
        return streams.read(after, bytesMax, waitMs).map(this::decode);
    }

    private Read decode(StreamStore.Page page) {
        Map<Integer, List<StreamEntry>> entries = new HashMap<>();
        page.entries().forEach((shard, own) -> {
            for (StreamStore.Raw raw : own) {
                if (EntryFormat.isNewer(raw.value())) {
                    newerEntries.failed(new FormatException("a later release wrote to it; upgrade this process"));
                    break;
                }
                entries.computeIfAbsent(shard, absent -> new ArrayList<>()).add(decode(raw));
            }
        });
        if (entries.isEmpty() && !page.entries().isEmpty()) {
            throw new FormatException("only entries of a later release are left");
        }
        return new Read(entries, page.complete());
    }

    private static StreamEntry decode(StreamStore.Raw raw) {
        try {
            return EntryFormat.decode(raw.id(), raw.value());
        } catch (FormatException e) {
            // A damaged entry's id may be far ahead of its time, so it gets the time of the entry before it.
            return new StreamEntry(raw.id(), 0, List.of(new StreamRecord.Damaged(raw.value(), FailureLog.describe(e))));
        }
    }
}
