package io.pingwheel.evaluator;

import io.pingwheel.core.ping.Ping;
import io.pingwheel.store.stream.StreamId;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What is set aside of one check that the database rejects, and when that is tried again. The mildest measure that may
 * help comes first. Times are the shard's.
 */
final class SetAsidePlan {
    private static final long RETRY_MS_FIRST = 15_000;
    private static final long RETRY_MS_MAX = 15 * 60_000;
    /** A plan is kept this long after its retry. If it is gone, a new rejection holds up the whole shard for a while again. */
    private static final long KEPT_MS = 10 * 60_000;

    private static final int PINGS_MAX = 32;

    private final List<Ping> pings = new ArrayList<>();
    private @Nullable UUID check;
    private long pingCount;
    private @Nullable StreamId entry;
    private String cause = "";
    private Measure measure = Measure.BODIES;
    private long appliedMs;
    private long waitMs;

    /** What is left out of the entry. Each includes those before it. */
    enum Measure {
        /** Leaving out a ping's body changes nothing about the check's status. */
        BODIES,
        PINGS_AND_CHANGES,
        DEADLINE
    }

    /** Applies the given measure to an entry, or the next harsher one if the entry was already rejected under a measure. */
    void pass(StreamId rejected, String why, Measure mildest, long nowMs) {
        boolean wasWaiting = holdsBack(Measure.PINGS_AND_CHANGES, nowMs);
        boolean again = rejected.equals(entry) && mildest.compareTo(measure) <= 0;
        measure = again ? Measure.values()[Math.min(measure.ordinal() + 1, Measure.DEADLINE.ordinal())] : mildest;
        entry = rejected;
        cause = why;
        if (measure != Measure.BODIES && !wasWaiting) {
            waitMs = Math.min(RETRY_MS_MAX, Math.max(RETRY_MS_FIRST, 2 * waitMs));
        }
        appliedMs = nowMs;
    }

    String cause() {
        return cause;
    }

    /** Whether the given part is left out of the entry. */
    boolean leavesOut(Measure part, StreamId id) {
        return measure.compareTo(part) >= 0 && id.equals(entry);
    }

    long retryAtMs() {
        return appliedMs + waitMs;
    }

    /** Whether the given part was left out, and may not be tried again yet. */
    boolean holdsBack(Measure part, long nowMs) {
        return measure.compareTo(part) >= 0 && nowMs >= appliedMs && nowMs < retryAtMs();
    }

    boolean isForgotten(long nowMs) {
        return nowMs > retryAtMs() + KEPT_MS || nowMs < appliedMs;
    }

    /** Keeps a ping whose setting aside has been committed. The check had the given number of pings. */
    void keep(UUID uuid, long count, Ping ping) {
        if (count != pingCount) {
            pings.clear();
        } else if (pings.size() == PINGS_MAX) {
            pings.remove(0);
        }
        check = uuid;
        pingCount = count;
        pings.add(ping.withBody(CheckSteps.NO_BODY));
    }

    /** The check's UUID, which is null until one of its pings has been kept. */
    @Nullable
    UUID check() {
        return check;
    }

    /** Gives the kept pings, or none if the check has been pinged since, so that none counts twice or out of order. */
    List<Ping> pingsToRetry(long count) {
        return count == pingCount ? pings : List.of();
    }
}
