package io.pingwheel.simulation.outbox;

import io.pingwheel.core.Millis;
import io.pingwheel.store.channel.Lanes;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A row of {@code channel_lanes}: a channel's lease, its pace and its spell of failures. */
final class LaneRow {
    long wakes;
    long failingSinceMs = Millis.NONE;
    String failingReason = "";
    boolean failingTold;
    private @Nullable UUID owner;
    private long leaseUntilMs = Long.MIN_VALUE;
    private long notBeforeMs;
    private long retriesNotBeforeMs = Long.MIN_VALUE;
    private long paidUntilMs;
    private int failures;

    LaneRow(long nowMs) {
        notBeforeMs = nowMs;
        paidUntilMs = nowMs;
    }

    boolean isHeldBy(UUID notifier) {
        return notifier.equals(owner);
    }

    boolean isFreeFor(UUID notifier, long nowMs) {
        return notBeforeMs <= nowMs && (leaseUntilMs <= nowMs || isHeldBy(notifier));
    }

    boolean retriesMayGo(long nowMs) {
        return retriesNotBeforeMs <= nowMs;
    }

    void lease(UUID notifier, long nowMs) {
        owner = notifier;
        leaseUntilMs = nowMs + Lanes.LEASE_MS;
    }

    Lanes.Pace pace(long nowMs) {
        return new Lanes.Pace(
                0, Math.max(retriesNotBeforeMs, nowMs) - nowMs, Math.max(0, paidUntilMs - nowMs), failures);
    }

    void release(long wakesSeen, Lanes.Pace pace, long nowMs) {
        owner = null;
        leaseUntilMs = Long.MIN_VALUE;
        paidUntilMs = nowMs + pace.debtMs();
        boolean current = wakesSeen == wakes;
        notBeforeMs = nowMs + (current ? pace.waitMs() : 0);
        retriesNotBeforeMs = nowMs + (current ? pace.retriesWaitMs() : 0);
        failures = current ? pace.failures() : 0;
    }

    void wake(long nowMs) {
        wakes++;
        notBeforeMs = nowMs;
        retriesNotBeforeMs = nowMs;
        failures = 0;
    }

    void failed(String reason, long nowMs) {
        failingReason = reason;
        if (failingSinceMs == Millis.NONE) {
            failingSinceMs = nowMs;
        }
    }

    /** Gives whether a spell was under way. */
    boolean endSpell() {
        boolean wasFailing = failingSinceMs != Millis.NONE;
        failingSinceMs = Millis.NONE;
        failingReason = "";
        failingTold = false;
        return wasFailing;
    }
}
