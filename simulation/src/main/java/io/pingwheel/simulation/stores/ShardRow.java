package io.pingwheel.simulation.stores;

import io.pingwheel.core.Millis;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.store.shard.Leases;
import io.pingwheel.store.stream.StreamId;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** All that is stored of one shard, but for its checks. */
final class ShardRow {
    final int id;
    final NavigableMap<Long, BlindWindow> blindWindowsByStart = new TreeMap<>();
    long epoch;
    Leases.Progress progress = new Leases.Progress(new StreamId(0, 0), Millis.NONE);

    @Nullable
    UUID owner;

    ShardRow(int id) {
        this.id = id;
    }

    /** Stores a window in place of those that it has swallowed. */
    void put(BlindWindow window) {
        blindWindowsByStart.keySet().removeIf(startMs -> window.startMs() <= startMs && startMs <= window.endMs());
        blindWindowsByStart.put(window.startMs(), window);
    }

    ShardRow copy() {
        ShardRow copy = new ShardRow(id);
        copy.blindWindowsByStart.putAll(blindWindowsByStart);
        copy.epoch = epoch;
        copy.progress = progress;
        copy.owner = owner;
        return copy;
    }
}
