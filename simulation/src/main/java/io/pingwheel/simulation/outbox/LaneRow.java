package io.pingwheel.simulation.outbox;

import io.pingwheel.core.Millis;
import io.pingwheel.store.channel.Lanes;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A row of {@code channel_lanes}: a channel's lease, its pace and its spell of failures. */
final class LaneRow {
    /** This is far enough from the limit of a long that a step of the clock can be subtracted from it. */
    private static final long LONG_AGO_MS = Long.MIN_VALUE / 2;

    long wakes;
    long failingSinceMs = Millis.NONE;
    String failingReason = "";
    boolean failingTold;
    private @Nullable UUID owner;
    private long leaseUntilMs = LONG_AGO_MS;
    private long notBeforeMs = LONG_AGO_MS;
    private long retriesNotBeforeMs = LONG_AGO_MS;
    private long paidUntilMs;
    private int failures;

    LaneRow(long nowMs) {
        paidUntilMs = nowMs;
    }

    boolean isHeldBy(UUID notifier) {
        return notifier.equals(owner);
    }

    boolean isFreeFor(UUID notifier, long nowMs, long leaseTimeMs) {
        return notBeforeMs <= nowMs && (leaseUntilMs <= leaseTimeMs || isHeldBy(notifier));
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
        leaseUntilMs = LONG_AGO_MS;
        paidUntilMs = nowMs + pace.debtMs();
        boolean current = wakesSeen == wakes;
        notBeforeMs = nowMs + (current ? pace.waitMs() : 0);
        retriesNotBeforeMs = nowMs + (current ? pace.retriesWaitMs() : 0);
        failures = current ? pace.failures() : 0;
    }

    void wake() {
        wakes++;
        notBeforeMs = LONG_AGO_MS;
        retriesNotBeforeMs = LONG_AGO_MS;
        failures = 0;
    }

    void moveBack(long stepMs, long nowMs) {
        notBeforeMs -= stepMs;
        retriesNotBeforeMs -= stepMs;
        paidUntilMs -= stepMs;
        if (failingSinceMs != Millis.NONE && failingSinceMs > nowMs) {
            failingSinceMs -= stepMs;
        }
        prolongLease(0, nowMs);
    }

    /** No lease ends up longer than a new one. */
    void prolongLease(long byMs, long nowMs) {
        if (owner != null) {
            leaseUntilMs = Math.min(leaseUntilMs + byMs, nowMs + Lanes.LEASE_MS);
        }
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
