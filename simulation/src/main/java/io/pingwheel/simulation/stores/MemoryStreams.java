package io.pingwheel.simulation.stores;

import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamStore;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The {@link StreamStore} in memory, which can simulate Redis's faults. Only a blocking read is not answered at once. */
public final class MemoryStreams implements StreamStore {
    private final Scheduler scheduler;
    private final Map<Integer, MemoryStream> streams = new TreeMap<>();
    private final Map<Integer, StreamId> trimmed = new TreeMap<>();
    private final List<WaitingRead> waiting = new ArrayList<>();

    /** All that the streams held at one moment. */
    public static final class Snapshot {
        private final Map<Integer, MemoryStream> streams = new TreeMap<>();
        private final Map<Integer, StreamId> trimmed = new TreeMap<>();

        private Snapshot() {}
    }

    /** The scheduler ends the reads that wait. */
    public MemoryStreams(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    /** What the values in the shard's stream take together. */
    public long bytes(int shard) {
        MemoryStream stream = streams.get(shard);
        return stream == null ? 0 : stream.bytes();
    }

    /** Whether no stream holds an entry. */
    public boolean isDrained() {
        return streams.values().stream().allMatch(stream -> stream.bytes() == 0);
    }

    /** Loses everything, as a Redis without persistence does when it restarts. */
    public void empty() {
        streams.clear();
        trimmed.clear();
    }

    public Snapshot snapshot() {
        Snapshot snapshot = new Snapshot();
        streams.forEach((shard, stream) -> snapshot.streams.put(shard, stream.copy()));
        snapshot.trimmed.putAll(trimmed);
        return snapshot;
    }

    public void restore(Snapshot snapshot) {
        empty();
        snapshot.streams.forEach((shard, stream) -> streams.put(shard, stream.copy()));
        trimmed.putAll(snapshot.trimmed);
    }

    @Override
    public Future<List<StreamId>> append(List<Write> writes, Stamp stamp) {
        List<StreamId> ids = new ArrayList<>(writes.size());
        for (Write write : writes) {
            boolean missing = !streams.containsKey(write.shard());
            MemoryStream stream = streams.computeIfAbsent(write.shard(), shard -> new MemoryStream());
            if (missing || (write.lastSeen() != null && stream.isBehind(write.lastSeen()))) {
                stream.markLoss(stamp);
            }
            StreamId id = stream.append(write.value(), stamp);
            ids.add(id);
            waiting.removeIf(read -> read.wakesFor(write.shard(), id));
        }
        return Future.succeededFuture(ids);
    }

    @Override
    public Future<Page> read(Map<Integer, StreamId> after, int bytesMax, long waitMs) {
        Page page = page(after, bytesMax);
        if (waitMs <= 0 || !page.entries().isEmpty()) {
            return Future.succeededFuture(page);
        }
        WaitingRead read = new WaitingRead(new LinkedHashMap<>(after), bytesMax);
        waiting.add(read);
        read.answerAfter(waitMs);
        return read.answer.future();
    }

    @Override
    public Future<Void> trim(Map<Integer, StreamId> committed) {
        committed.forEach((shard, position) -> {
            MemoryStream stream = streams.get(shard);
            if (stream != null) {
                stream.trim(position);
            }
        });
        trimmed.putAll(committed);
        return Future.succeededFuture();
    }

    @Override
    public Future<Map<Integer, StreamId>> trimmedTo(Collection<Integer> shards) {
        Map<Integer, StreamId> positions = new TreeMap<>(trimmed);
        positions.keySet().retainAll(shards);
        return Future.succeededFuture(positions);
    }

    @Override
    public Future<Void> ping() {
        return Future.succeededFuture();
    }

    /** Each shard has an equal share of the bytes that are left, which only its first entry may exceed. */
    private Page page(Map<Integer, StreamId> after, int bytesMax) {
        Map<Integer, List<Raw>> entries = new TreeMap<>();
        boolean complete = true;
        long bytesLeft = bytesMax;
        int shardsLeft = after.size();
        for (Map.Entry<Integer, StreamId> position : after.entrySet()) {
            MemoryStream stream = streams.get(position.getKey());
            List<Raw> unread = stream == null ? List.of() : stream.after(position.getValue());
            long share = bytesLeft / shardsLeft--;
            int count = 0;
            for (Raw entry : unread) {
                long room = count > 0 ? share : bytesLeft;
                boolean veryFirst = count == 0 && entries.isEmpty();
                if (count == READ_ENTRIES_MAX || (entry.value().length > room && !veryFirst)) {
                    complete = false;
                    break;
                }
                share -= entry.value().length;
                bytesLeft -= entry.value().length;
                count++;
            }
            if (count > 0) {
                entries.put(position.getKey(), new ArrayList<>(unread.subList(0, count)));
            }
        }
        return new Page(entries, complete);
    }

    private final class WaitingRead {
        private final Promise<Page> answer = Promise.promise();
        private final Map<Integer, StreamId> after;
        private final int bytesMax;
        private Scheduler.Timer timer = Scheduler.Timer.NONE;

        WaitingRead(Map<Integer, StreamId> after, int bytesMax) {
            this.after = after;
            this.bytesMax = bytesMax;
        }

        /** Plans the answer if the entry is one that the read waits for, and says whether it is. */
        boolean wakesFor(int shard, StreamId id) {
            StreamId position = after.get(shard);
            if (position == null || id.compareTo(position) <= 0) {
                return false;
            }
            answerAfter(0);
            return true;
        }

        void answerAfter(long delayMs) {
            timer.cancel();
            timer = scheduler.after(delayMs, () -> {
                waiting.remove(this);
                answer.complete(page(after, bytesMax));
            });
        }
    }
}
