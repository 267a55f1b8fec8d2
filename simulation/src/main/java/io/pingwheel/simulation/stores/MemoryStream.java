package io.pingwheel.simulation.stores;

import io.pingwheel.store.stream.EntryFormat;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamStore;
import io.pingwheel.store.stream.StreamStore.Raw;
import io.pingwheel.store.stream.StreamStore.Stamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One shard's stream. It remembers its last id when its entries are trimmed, as Redis does. */
final class MemoryStream {
    private final List<Raw> entries = new ArrayList<>();
    private StreamId last = new StreamId(0, 0);
    private long bytes;

    MemoryStream copy() {
        MemoryStream copy = new MemoryStream();
        copy.entries.addAll(entries);
        copy.last = last;
        copy.bytes = bytes;
        return copy;
    }

    long bytes() {
        return bytes;
    }

    boolean isBehind(StreamId id) {
        return last.compareTo(id) < 0;
    }

    void markLoss(Stamp stamp) {
        add(new StreamId(Math.max(stamp.restartIdMsMin(), last.timeMs() + 1), 0), EntryFormat.lost(), stamp);
    }

    StreamId append(byte[] value, Stamp stamp) {
        add(stamp.idMsMin() > last.timeMs() ? new StreamId(stamp.idMsMin(), 0) : last.next(), value, stamp);
        return last;
    }

    /** The list is a view, which the next change to the stream ends. */
    List<Raw> after(StreamId position) {
        return entries.subList(countUpTo(position), entries.size());
    }

    void trim(StreamId position) {
        List<Raw> trimmed = entries.subList(0, countUpTo(position));
        trimmed.forEach(entry -> bytes -= entry.value().length);
        trimmed.clear();
    }

    private int countUpTo(StreamId position) {
        int count = 0;
        while (count < entries.size() && entries.get(count).id().compareTo(position) <= 0) {
            count++;
        }
        return count;
    }

    private void add(StreamId id, byte[] value, Stamp stamp) {
        byte[] stored = value;
        if (id.timeMs() > stamp.timeMs() + StreamStore.ID_LEAD_MS_MAX) {
            byte[] prefix = EntryFormat.timePrefix(stamp.timeMs());
            stored = Arrays.copyOf(prefix, prefix.length + value.length);
            System.arraycopy(value, 0, stored, prefix.length, value.length);
        }
        entries.add(new Raw(id, stored));
        bytes += stored.length;
        last = id;
    }
}
