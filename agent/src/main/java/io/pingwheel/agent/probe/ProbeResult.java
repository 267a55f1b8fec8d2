package io.pingwheel.agent.probe;

import java.time.Duration;
import java.time.Instant;

/**
 * One run of a probe, in the light of those before it.
 *
 * @param slug the probe's name in a ping URL
 * @param failures in a row, with this run
 * @param failuresBefore in a row, without it
 */
public record ProbeResult(
        Probe probe, String slug, ProbeAttempt attempt, Instant time, Duration took, int failures, int failuresBefore) {
    public ProbeAttempt.Verdict verdict() {
        return attempt.verdict() == ProbeAttempt.Verdict.CRIT && probe.policy().warnOnly()
                ? ProbeAttempt.Verdict.WARN
                : attempt.verdict();
    }

    public boolean isUnhealthy() {
        return isPastThreshold(failures);
    }

    public boolean wasUnhealthy() {
        return isPastThreshold(failuresBefore);
    }

    /** A template that has done its work leaves the stage to its probes. */
    public boolean isExpansion() {
        return probe.template().isPresent() && attempt.hasPassed();
    }

    private boolean isPastThreshold(int count) {
        return !probe.policy().warnOnly() && count >= probe.policy().failureThreshold();
    }
}
