package io.pingwheel.ingest.directory;

import io.pingwheel.core.check.KeywordFilter;
import io.pingwheel.store.check.DirectoryEntry;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Listings by a hash of some of their members, in 8 to 16 bytes each where a map takes 70. One thread writes, and any may
 * read: it is open-addressed, a listing never moves within one array, and a removed one leaves a mark that readers pass.
 */
final class DirectoryTable {
    private static final int SLOTS_MIN = 16;
    private static final DirectoryEntry REMOVED = new DirectoryEntry(0, 0, -1, "", KeywordFilter.NONE);

    private final ToLongFunction<DirectoryEntry> hashOf;
    private volatile AtomicReferenceArray<@Nullable DirectoryEntry> slots = new AtomicReferenceArray<>(SLOTS_MIN);
    private int listed;
    private int used;

    DirectoryTable(ToLongFunction<DirectoryEntry> hashOf) {
        this.hashOf = hashOf;
    }

    /** The first listing with that hash that passes the test. */
    @Nullable
    DirectoryEntry find(long hash, Predicate<DirectoryEntry> test) {
        AtomicReferenceArray<@Nullable DirectoryEntry> current = slots;
        for (int slot = home(hash, current); ; slot = after(slot, current)) {
            DirectoryEntry held = current.get(slot);
            if (held == null || (!isRemoved(held) && test.test(held))) {
                return held;
            }
        }
    }

    void add(DirectoryEntry listing) {
        if (used >= slots.length() * 0.6) {
            rebuild();
        }
        place(listing, slots);
        listed++;
        used++;
    }

    /** Both must have one hash. */
    void replace(DirectoryEntry old, DirectoryEntry listing) {
        int slot = home(hashOf.applyAsLong(old), slots);
        while (!Objects.requireNonNull(slots.get(slot)).equals(old)) {
            slot = after(slot, slots);
        }
        slots.set(slot, listing);
    }

    void remove(DirectoryEntry listing) {
        replace(listing, REMOVED);
        listed--;
    }

    private void rebuild() {
        AtomicReferenceArray<@Nullable DirectoryEntry> larger =
                new AtomicReferenceArray<>(Math.max(SLOTS_MIN, Integer.highestOneBit(listed * 5 / 2) * 2));
        for (int slot = 0; slot < slots.length(); slot++) {
            DirectoryEntry held = slots.get(slot);
            if (held != null && !isRemoved(held)) {
                place(held, larger);
            }
        }
        used = listed;
        slots = larger;
    }

    private void place(DirectoryEntry listing, AtomicReferenceArray<@Nullable DirectoryEntry> into) {
        int slot = home(hashOf.applyAsLong(listing), into);
        while (into.get(slot) != null) {
            slot = after(slot, into);
        }
        into.set(slot, listing);
    }

    private static boolean isRemoved(DirectoryEntry held) {
        return held.projectId() == REMOVED.projectId();
    }

    private static int home(long hash, AtomicReferenceArray<?> of) {
        return (int) ((hash * 0x9e3779b97f4a7c15L) >>> 32) & (of.length() - 1);
    }

    private static int after(int slot, AtomicReferenceArray<?> of) {
        return (slot + 1) & (of.length() - 1);
    }
}
