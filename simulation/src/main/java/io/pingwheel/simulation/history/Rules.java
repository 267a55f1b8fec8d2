package io.pingwheel.simulation.history;

/**
 * What a person has set for a check. A duration of 0 is not set.
 *
 * @param scheduled whether pings are due at each multiple of the period, as with cron, and not a period after the last
 * @param parent the check that it depends on, or {@link #NO_PARENT}
 */
public record Rules(
        long periodMs,
        boolean scheduled,
        long graceMs,
        long runTimeoutMs,
        int failureThreshold,
        int recoveryThreshold,
        boolean expectFirstPing,
        long remindEveryMs,
        int parent) {
    public static final int NO_PARENT = -1;

    public long dueAfter(long pingMs) {
        return scheduled ? (Math.floorDiv(pingMs, periodMs) + 1) * periodMs : pingMs + periodMs;
    }

    public long runLimitMs() {
        return runTimeoutMs == 0 ? graceMs : runTimeoutMs;
    }

    public Rules withTiming(long otherPeriodMs, boolean otherScheduled, long otherGraceMs) {
        return new Rules(
                otherPeriodMs,
                otherScheduled,
                otherGraceMs,
                runTimeoutMs,
                failureThreshold,
                recoveryThreshold,
                expectFirstPing,
                remindEveryMs,
                parent);
    }

    public String describe() {
        return (scheduled ? "scheduled every " : "period ") + periodMs / 1000 + " s, grace " + graceMs / 1000 + " s"
                + (runTimeoutMs == 0 ? "" : ", run timeout " + runTimeoutMs / 1000 + " s")
                + (failureThreshold == 1 ? "" : ", failure threshold " + failureThreshold)
                + (recoveryThreshold == 1 ? "" : ", recovery threshold " + recoveryThreshold)
                + (expectFirstPing ? ", expects its first ping" : "")
                + (remindEveryMs == 0 ? "" : ", reminds every " + remindEveryMs / 1000 + " s")
                + (parent == NO_PARENT ? "" : ", depends on check-" + parent);
    }

    public Rules withParent(int other) {
        return new Rules(
                periodMs,
                scheduled,
                graceMs,
                runTimeoutMs,
                failureThreshold,
                recoveryThreshold,
                expectFirstPing,
                remindEveryMs,
                other);
    }
}
