package io.pingwheel.evaluator;

import io.pingwheel.store.shard.Changes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The changes that one batch may apply. */
final class LoadedChanges {
    private final Map<Integer, Deque<Changes.Change>> byShard = new HashMap<>();
    private final long lastLoadedId;

    /** The changes are oldest first, and {@code all} says whether they are all that the shards' nudges ask for. */
    LoadedChanges(List<Changes.Change> changes, boolean all) {
        changes.forEach(change -> byShard.computeIfAbsent(change.shard(), shard -> new ArrayDeque<>())
                .add(change));
        lastLoadedId = all ? Long.MAX_VALUE : changes.get(changes.size() - 1).id();
    }

    /** Whether all changes up to the given one have been loaded. */
    boolean reach(long changeId) {
        return changeId <= lastLoadedId;
    }

    /** Removes and gives a shard's changes up to the given one. */
    List<Changes.Change> take(int shard, long lastId) {
        List<Changes.Change> taken = new ArrayList<>();
        Deque<Changes.Change> own = byShard.get(shard);
        while (own != null && !own.isEmpty() && own.getFirst().id() <= lastId) {
            taken.add(own.removeFirst());
        }
        return taken;
    }
}
