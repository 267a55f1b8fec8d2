package io.pingwheel.ingest.directory;

import io.pingwheel.core.check.KeywordFilter;
import io.pingwheel.store.check.DirectoryEntry;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A hash table of directory entries that takes 8 to 16 bytes for each, where a map takes 70. One thread writes and any may read:
 * it is open-addressed, an entry never moves within one array, and a removed entry leaves a marker that readers skip.
 */
final class DirectoryTable {
    private static final int SLOTS_MIN = 16;
    private static final DirectoryEntry REMOVED = new DirectoryEntry(0, 0, -1, "", KeywordFilter.NONE);

    private final ToLongFunction<DirectoryEntry> hashOf;
    private volatile AtomicReferenceArray<@Nullable DirectoryEntry> slots = new AtomicReferenceArray<>(SLOTS_MIN);
    private int size;
    private int used;

    DirectoryTable(ToLongFunction<DirectoryEntry> hashOf) {
        this.hashOf = hashOf;
    }

    /** Gives the first entry that has the hash and passes the test. */
    @Nullable
    DirectoryEntry find(long hash, Predicate<DirectoryEntry> test) {
        AtomicReferenceArray<@Nullable DirectoryEntry> current = slots;
        for (int slot = firstSlot(hash, current); ; slot = nextSlot(slot, current)) {
            DirectoryEntry held = current.get(slot);
            if (held == null || (!isRemoved(held) && test.test(held))) {
                return held;
            }
        }
    }

    void add(DirectoryEntry entry) {
        if (used >= slots.length() * 0.6) {
            rebuild();
        }
        place(entry, slots);
        size++;
        used++;
    }

    /** The old and the new entry must have the same hash. */
    void replace(DirectoryEntry old, DirectoryEntry entry) {
        int slot = firstSlot(hashOf.applyAsLong(old), slots);
        while (!Objects.requireNonNull(slots.get(slot)).equals(old)) {
            slot = nextSlot(slot, slots);
        }
        slots.set(slot, entry);
    }

    void remove(DirectoryEntry entry) {
        replace(entry, REMOVED);
        size--;
    }

    private void rebuild() {
        AtomicReferenceArray<@Nullable DirectoryEntry> larger =
                new AtomicReferenceArray<>(Math.max(SLOTS_MIN, Integer.highestOneBit(size * 5 / 2) * 2));
        for (int slot = 0; slot < slots.length(); slot++) {
            DirectoryEntry held = slots.get(slot);
            if (held != null && !isRemoved(held)) {
                place(held, larger);
            }
        }
        used = size;
        slots = larger;
    }

    private void place(DirectoryEntry entry, AtomicReferenceArray<@Nullable DirectoryEntry> into) {
        int slot = firstSlot(hashOf.applyAsLong(entry), into);
        while (into.get(slot) != null) {
            slot = nextSlot(slot, into);
        }
        into.set(slot, entry);
    }

    private static boolean isRemoved(DirectoryEntry held) {
        return held.projectId() == REMOVED.projectId();
    }

    private static int firstSlot(long hash, AtomicReferenceArray<?> of) {
        return (int) ((hash * 0x9e3779b97f4a7c15L) >>> 32) & (of.length() - 1);
    }

    private static int nextSlot(int slot, AtomicReferenceArray<?> of) {
        return (slot + 1) & (of.length() - 1);
    }
}
