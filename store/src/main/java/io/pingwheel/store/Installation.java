package io.pingwheel.store;

import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;

/**
 * What every process of one Pingwheel must agree on. It is fixed at the first start.
 *
 * @param id part of every Redis key
 */
public record Installation(UUID id, int shardCount) {
    public static final int SHARD_COUNT_MAX = 1024;

    /** The shard of a check. Stored data depends on this function, so it never changes. */
    public int shardOf(UUID check) {
        // Multiplying by 2^64 over the golden ratio also spreads UUIDs that are not random.
        long mixed = (check.getMostSignificantBits() ^ check.getLeastSignificantBits()) * 0x9e3779b97f4a7c15L;
        return (int) (((mixed >>> 32) * shardCount) >>> 32);
    }

    public List<Integer> shards() {
        return IntStream.range(0, shardCount).boxed().toList();
    }

    public String streamKey(int shard) {
        return "pingwheel:" + id + ":shard:" + shard;
    }

    /** The key of the hash that says how far each stream has been trimmed. */
    public String trimmedKey() {
        return "pingwheel:" + id + ":trimmed";
    }
}
