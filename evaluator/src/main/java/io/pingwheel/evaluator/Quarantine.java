package io.pingwheel.evaluator;

import io.pingwheel.core.Millis;
import io.pingwheel.store.stream.StreamId;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one shard's failed batches. It outlasts the shard's reloading, which follows each failure.
 *
 * <p>A shard that was in a failed batch is committed alone until it has passed that batch's end. If the database rejects
 * it even so, it is committed one entry at a time. If one entry is rejected for long enough, the checks at fault are
 * condemned: what that entry does to them is set aside, and the rest of it is stored.
 */
final class Quarantine {
    /** Nothing is set aside because of a fault that passes. */
    private static final long PATIENCE_MS = 10_000;
    /** A check that was condemned this recently gets no patience, or its pings would hold its shard up for good. */
    private static final long MEMORY_MS = 10 * 60_000;

    private static final long REST_MS = 1000;
    private static final long DEADLINE_RETRY_MS = 60_000;

    private final Map<Long, Sentence> condemned = new HashMap<>();
    private @Nullable StreamId suspectUpTo;
    private boolean oneEntryAtATime;
    private long rejectedSinceMs = Millis.NONE;
    private long restUntilMs = Long.MIN_VALUE;

    /**
     * Why a check's part in one entry is set aside.
     *
     * @param retryAtMs the shard's time at which the check's deadline is tried again
     */
    record Sentence(StreamId entry, String cause, long retryAtMs, long passedMs) {}

    boolean commitsAlone() {
        return suspectUpTo != null || !condemned.isEmpty();
    }

    int entriesMax() {
        return oneEntryAtATime ? 1 : Integer.MAX_VALUE;
    }

    boolean isResting(long nowMs) {
        return nowMs < restUntilMs;
    }

    @Nullable
    Sentence sentence(long checkId) {
        return condemned.isEmpty() ? null : condemned.get(checkId);
    }

    /** A batch with the shard has failed, which had reached or was on its way to the given entry. */
    void suspect(StreamId upTo) {
        if (suspectUpTo == null || upTo.compareTo(suspectUpTo) > 0) {
            suspectUpTo = upTo;
        }
    }

    /** The shard has failed alone, and leaves the next while to the others. */
    void rest(long nowMs) {
        restUntilMs = nowMs + REST_MS;
    }

    /** The database has rejected a batch of this shard alone. */
    void rejected(long nowMs) {
        oneEntryAtATime = true;
        rejectedSinceMs = Math.min(rejectedSinceMs, nowMs);
    }

    /** Whether it may be time to condemn, so that the checks at fault are worth looking for. */
    boolean mayCondemn(long nowMs) {
        return !condemned.isEmpty() || nowMs - rejectedSinceMs >= PATIENCE_MS;
    }

    /** Condemns the checks, unless one of them is new to it and still has time. */
    void condemn(Collection<Long> checkIds, StreamId entry, String cause, long shardTimeMs, long nowMs) {
        if (checkIds.isEmpty()
                || (nowMs - rejectedSinceMs < PATIENCE_MS && !condemned.keySet().containsAll(checkIds))) {
            return;
        }
        checkIds.forEach(id -> condemned.put(id, new Sentence(entry, cause, shardTimeMs + DEADLINE_RETRY_MS, nowMs)));
        restUntilMs = nowMs;
    }

    /** {@code progressed} is whether the batch got past an entry. */
    void committed(StreamId position, boolean progressed, long nowMs) {
        if (progressed) {
            rejectedSinceMs = Millis.NONE;
        }
        if (suspectUpTo != null && position.compareTo(suspectUpTo) >= 0) {
            suspectUpTo = null;
            oneEntryAtATime = false;
        }
        if (!condemned.isEmpty()) {
            condemned.values().removeIf(sentence -> nowMs - sentence.passedMs() > MEMORY_MS);
        }
    }
}
