package io.pingwheel.core;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Work that waits for one of a fixed number of places, such as threads, which projects share. Projects take turns, and
 * each one's work starts in the order in which it came. It is not thread-safe.
 *
 * <p>Work that has started cannot be called back, so turns alone would let one project hold every place for as long as
 * its work lasts. The last places are therefore a reserve, from which a project gets one only while it holds less than
 * a sixteenth of what is free. With 64 places free, a project that holds none gets four; the last place goes only to a
 * project that holds none.
 */
public final class FairQueue<T> {
    private static final int RESERVE_PARTS = 16;

    private final int reserve;

    /** In the order of their turns. */
    private final Map<Long, Deque<T>> waiting = new LinkedHashMap<>();

    private final Map<Long, Integer> held = new HashMap<>();
    private int free;
    private int size;

    /** Work that has been given a place, which it holds until it is passed to {@link FairQueue#finish}. */
    public record Started<T>(long projectId, T work) {}

    /** The reserve is a part of the places. */
    public FairQueue(int places, int reserve) {
        this.reserve = reserve;
        free = places;
    }

    public void add(long projectId, T work) {
        waiting.computeIfAbsent(projectId, id -> new ArrayDeque<>()).add(work);
        size++;
    }

    /** Gives a place to the work whose turn it is, or returns null if none may start. */
    public @Nullable Started<T> start() {
        Long projectId = nextProjectId();
        if (projectId == null) {
            return null;
        }
        Deque<T> queue = requireNonNull(waiting.remove(projectId));
        T work = queue.removeFirst();
        if (!queue.isEmpty()) {
            waiting.put(projectId, queue);
        }
        held.merge(projectId, 1, Integer::sum);
        free--;
        size--;
        return new Started<>(projectId, work);
    }

    private @Nullable Long nextProjectId() {
        if (free == 0) {
            return null;
        }
        for (Long projectId : waiting.keySet()) {
            if (free > reserve || held.getOrDefault(projectId, 0) * RESERVE_PARTS < free) {
                return projectId;
            }
        }
        return null;
    }

    public void finish(Started<T> started) {
        held.computeIfPresent(started.projectId(), (id, count) -> count == 1 ? null : count - 1);
        free++;
    }

    /** Drops waiting work that is no longer wanted. */
    public void removeIf(Predicate<T> unwanted) {
        waiting.values().forEach(queue -> queue.removeIf(unwanted));
        waiting.values().removeIf(Deque::isEmpty);
        size = waiting.values().stream().mapToInt(Deque::size).sum();
    }

    /** How much work waits. */
    public int size() {
        return size;
    }

    public int sizeOf(long projectId) {
        Deque<T> queue = waiting.get(projectId);
        return queue == null ? 0 : queue.size();
    }
}
