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
 * <p>A shard that was in a failed batch is committed alone until it has passed that batch's end. If the database still rejects
 * it, it is committed one entry at a time. If one entry is rejected for long enough, each check at fault gets a
 * {@link SetAsidePlan}, and the rest of the entry is stored.
 */
final class Quarantine {
    /** An entry must be rejected for this long before anything is set aside, so that a passing fault costs nothing. */
    private static final long REJECTED_MS_MIN = 10_000;

    private static final long REST_MS = 1000;

    private final Map<Long, SetAsidePlan> plansByCheck = new HashMap<>();
    private @Nullable StreamId suspectUpTo;
    private boolean oneEntryAtATime;
    private boolean stuck;
    private long rejectedSinceMs = Millis.NONE;
    private long restUntilMs = Long.MIN_VALUE;

    boolean commitsAlone() {
        return suspectUpTo != null || !plansByCheck.isEmpty();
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
    SetAsidePlan plan(long checkId) {
        return plansByCheck.isEmpty() ? null : plansByCheck.get(checkId);
    }

    Collection<SetAsidePlan> plans() {
        return plansByCheck.values();
    }

    /** Notes that a batch with this shard has failed. The batch had reached the given entry, or was on its way to it. */
    void suspect(StreamId upTo) {
        if (suspectUpTo == null || upTo.compareTo(suspectUpTo) > 0) {
            suspectUpTo = upTo;
        }
    }

    /** Notes that the shard has failed alone. It is skipped for a moment, so that the other shards make progress. */
    void rest(long nowMs) {
        stuck = true;
        restUntilMs = nowMs + REST_MS;
    }

    /** Notes that the database has rejected a batch of this shard alone. */
    void rejected(long nowMs) {
        oneEntryAtATime = true;
        rejectedSinceMs = Math.min(rejectedSinceMs, nowMs);
    }

    /** Whether something may be set aside by now, so that it is worth searching for the checks at fault. */
    boolean maySetAside(long nowMs) {
        return !plansByCheck.isEmpty() || nowMs - rejectedSinceMs >= REJECTED_MS_MIN;
    }

    /** Gives each of the checks a plan, unless one of them has none yet and the rejections are still recent. */
    void planSetAside(Collection<Long> checkIds, Shard shard, Batch batch, String cause, long nowMs) {
        boolean tooEarly = nowMs - rejectedSinceMs < REJECTED_MS_MIN
                && !plansByCheck.keySet().containsAll(checkIds);
        if (checkIds.isEmpty() || tooEarly) {
            return;
        }
        for (long id : checkIds) {
            plansByCheck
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

    /** Notes that a batch has been stored. {@code progressed} is whether it got past an entry. */
    void committed(StreamId position, boolean progressed, long shardTimeMs) {
        if (progressed) {
            stuck = false;
            rejectedSinceMs = Millis.NONE;
        }
        if (suspectUpTo != null && position.compareTo(suspectUpTo) >= 0) {
            suspectUpTo = null;
            oneEntryAtATime = false;
        }
        if (!plansByCheck.isEmpty()) {
            plansByCheck.values().removeIf(plan -> plan.isForgotten(shardTimeMs));
        }
    }
}
