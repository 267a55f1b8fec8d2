package io.pingwheel.evaluator;

import io.pingwheel.core.Millis;
import io.pingwheel.store.shard.Batch;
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
 * condemned: each gets a {@link SetAsidePlan}, and the rest of the entry is stored.
 */
final class Quarantine {
    /** Nothing is set aside because of a fault that passes. */
    private static final long PATIENCE_MS = 10_000;

    private static final long REST_MS = 1000;

    private final Map<Long, SetAsidePlan> condemned = new HashMap<>();
    private @Nullable StreamId suspectUpTo;
    private boolean oneEntryAtATime;
    private boolean stuck;
    private long rejectedSinceMs = Millis.NONE;
    private long restUntilMs = Long.MIN_VALUE;

    boolean commitsAlone() {
        return suspectUpTo != null || !condemned.isEmpty();
    }

    int entriesMax() {
        return oneEntryAtATime ? 1 : Integer.MAX_VALUE;
    }

    /** Whether the shard has failed alone, and has not got past an entry since. */
    boolean isStuck() {
        return stuck;
    }

    boolean isResting(long nowMs) {
        return nowMs < restUntilMs;
    }

    @Nullable
    SetAsidePlan sentence(long checkId) {
        return condemned.isEmpty() ? null : condemned.get(checkId);
    }

    Collection<SetAsidePlan> sentences() {
        return condemned.values();
    }

    /** A batch with the shard has failed, which had reached or was on its way to the given entry. */
    void suspect(StreamId upTo) {
        if (suspectUpTo == null || upTo.compareTo(suspectUpTo) > 0) {
            suspectUpTo = upTo;
        }
    }

    /** The shard has failed alone, and leaves the next while to the others. */
    void rest(long nowMs) {
        stuck = true;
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

    /** Condemns checks of a rejected batch, unless one of them is new to it and still has time. */
    void condemn(Collection<Long> checkIds, Shard shard, Batch batch, String cause, long nowMs) {
        boolean patient =
                nowMs - rejectedSinceMs < PATIENCE_MS && !condemned.keySet().containsAll(checkIds);
        if (checkIds.isEmpty() || patient) {
            return;
        }
        for (long id : checkIds) {
            condemned
                    .computeIfAbsent(id, first -> new SetAsidePlan())
                    .pass(shard.lastApproached(), cause, mildestMeasure(id, batch), shard.timeMs());
        }
        restUntilMs = nowMs;
    }

    private static SetAsidePlan.Measure mildestMeasure(long checkId, Batch batch) {
        if (batch.bodies().stream().anyMatch(body -> body.checkId() == checkId)) {
            return SetAsidePlan.Measure.BODIES;
        }
        Batch.Update update = batch.updates().get(checkId);
        boolean pinged = update != null && !update.pingsNewestFirst().isEmpty();
        return pinged || batch.changes().stream().anyMatch(change -> change.checkId() == checkId)
                ? SetAsidePlan.Measure.PINGS_AND_CHANGES
                : SetAsidePlan.Measure.DEADLINE;
    }

    /** A batch has been stored. {@code progressed} is whether it got past an entry. */
    void committed(StreamId position, boolean progressed, long shardTimeMs) {
        if (progressed) {
            stuck = false;
            rejectedSinceMs = Millis.NONE;
        }
        if (suspectUpTo != null && position.compareTo(suspectUpTo) >= 0) {
            suspectUpTo = null;
            oneEntryAtATime = false;
        }
        if (!condemned.isEmpty()) {
            condemned.values().removeIf(sentence -> sentence.isForgotten(shardTimeMs));
        }
    }
}
