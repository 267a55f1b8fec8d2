package io.pingwheel.evaluator;

import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A shard's checks by UUID. A {@code HashMap} would spend 64 bytes on each check's node and key, which at a million checks
 * is an eighth of the heap, and two more cache misses on each ping. This table is open-addressed, with linear probing.
 */
final class WatchList {
    private static final int SLOTS_MIN = 16;

    private @Nullable WatchedCheck[] slots = new WatchedCheck[SLOTS_MIN];
    private int size;

    int size() {
        return size;
    }

    @Nullable
    WatchedCheck get(UUID uuid) {
        return slots[find(uuid.getMostSignificantBits(), uuid.getLeastSignificantBits())];
    }

    void forEach(Consumer<WatchedCheck> action) {
        for (WatchedCheck each : slots) {
            if (each != null) {
                action.accept(each);
            }
        }
    }

    void put(WatchedCheck check) {
        if (size >= slots.length / 2) {
            @Nullable WatchedCheck[] old = slots;
            slots = new WatchedCheck[old.length * 2];
            for (WatchedCheck each : old) {
                if (each != null) {
                    slots[find(each.uuidHigh, each.uuidLow)] = each;
                }
            }
        }
        int slot = find(check.uuidHigh, check.uuidLow);
        size += slots[slot] == null ? 1 : 0;
        slots[slot] = check;
    }

    void remove(WatchedCheck check) {
        int slot = find(check.uuidHigh, check.uuidLow);
        size -= slots[slot] == null ? 0 : 1;
        slots[slot] = null;
        // A search stops at an empty slot, so the checks that follow this one are inserted again.
        for (slot = after(slot); slots[slot] != null; slot = after(slot)) {
            WatchedCheck moved = Objects.requireNonNull(slots[slot]);
            slots[slot] = null;
            slots[find(moved.uuidHigh, moved.uuidLow)] = moved;
        }
    }

    /** The slot that has the UUID, or the empty one where it belongs. */
    private int find(long high, long low) {
        // The top bits of this product pick the shard and are the same for all its checks, so lower bits are used.
        int slot = (int) (((high ^ low) * 0x9e3779b97f4a7c15L) >>> 24) & (slots.length - 1);
        for (WatchedCheck held = slots[slot];
                held != null && (held.uuidHigh != high || held.uuidLow != low);
                held = slots[slot]) {
            slot = after(slot);
        }
        return slot;
    }

    private int after(int slot) {
        return (slot + 1) & (slots.length - 1);
    }
}
