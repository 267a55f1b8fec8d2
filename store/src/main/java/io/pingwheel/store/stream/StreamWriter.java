package io.pingwheel.store.stream;

import io.pingwheel.store.FailureLog;
import io.pingwheel.store.format.ByteWriter;
import io.pingwheel.store.time.AgreedClock;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Appends records by group commit. While one write is on its way to Redis, arrivals gather; the next write holds one
 * entry per shard. No timer is involved, so a lone record is not delayed. It belongs to one event loop.
 */
public final class StreamWriter {
    /** An entry is closed at this size, which bounds what a reader has to take at once. */
    private static final int ENTRY_BYTES_FULL = 64 * 1024;

    private static final int GATHERED_BYTES_MAX = 32 * 1024 * 1024;
    /** Others may have written later than this writer, by as much as the time between its signs of life. */
    private static final long OTHER_WRITERS_LEAD_MS = 2000;
    /** No Redis is restarted or replaced this quickly without a write failing. */
    private static final long TRUST_MS = 100;

    private static final Logger LOG = LoggerFactory.getLogger(StreamWriter.class);

    private final Scheduler scheduler;
    private final StreamStore streams;
    private final AgreedClock clock;
    private final IdFloor idFloor;
    private final FailureLog failureLog = new FailureLog(LOG, "write to Redis");
    private final Map<Integer, Seen> seen = new HashMap<>();
    private final Map<Integer, Entry> open = new HashMap<>();
    private List<Entry> gathered = new ArrayList<>();
    private int gatheredBytes;
    private boolean writing;
    private long failures;

    private record Entry(int shard, ByteWriter bytes, Promise<StreamId> written) {}

    /** The last id that a shard gave, when that was, and how many writes had failed by then. */
    private record Seen(StreamId id, long atMs, long failures) {}

    public StreamWriter(Scheduler scheduler, StreamStore streams, AgreedClock clock, IdFloor idFloor) {
        this.scheduler = scheduler;
        this.streams = streams;
        this.clock = clock;
        this.idFloor = idFloor;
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
            scheduler.after(0, this::write);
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
        long nowMs = scheduler.monotonicMs();
        streams.append(entries.stream().map(entry -> asWrite(entry, nowMs)).toList(), stamp())
                .onComplete(result -> {
                    failureLog.note(result);
                    if (result.succeeded()) {
                        remember(entries, result.result());
                    } else {
                        failures++;
                    }
                    // Redis works on the next write while this one's callers are answered.
                    write();
                    for (int i = 0; i < entries.size(); i++) {
                        int index = i;
                        entries.get(i).written().handle(result.map(ids -> ids.get(index)));
                    }
                });
    }

    /** Redis is asked whether it still has what it was given, but only if it may have been replaced since. */
    private StreamStore.Write asWrite(Entry entry, long nowMs) {
        Seen last = seen.get(entry.shard());
        boolean doubted = last != null && (last.failures() != failures || nowMs - last.atMs() > TRUST_MS);
        return new StreamStore.Write(
                entry.shard(), entry.bytes().toArray(), last != null && doubted ? last.id() : null);
    }

    private StreamStore.Stamp stamp() {
        long timeMs = clock.nowMs();
        long floorMs = idFloor.floorMs();
        long idMsMin = Math.max(timeMs, floorMs);
        return new StreamStore.Stamp(timeMs, idMsMin, floorMs == 0 ? idMsMin : idMsMin + OTHER_WRITERS_LEAD_MS);
    }

    private void remember(List<Entry> entries, List<StreamId> ids) {
        long nowMs = scheduler.monotonicMs();
        long highestMs = 0;
        for (int i = 0; i < entries.size(); i++) {
            seen.put(entries.get(i).shard(), new Seen(ids.get(i), nowMs, failures));
            highestMs = Math.max(highestMs, ids.get(i).timeMs());
        }
        idFloor.raiseTo(highestMs);
    }
}
