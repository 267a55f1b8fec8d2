package io.pingwheel.agent.probe;

import java.time.Duration;
import java.time.Instant;

/**
 * One run of a probe, with the count of the failures before it.
 *
 * @param slug the probe's name in a ping URL
 * @param failures how many runs in a row have failed, including this one
 * @param failuresBefore the same count before this run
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

    /** Whether this is a template's successful listing. It is not reported, since the probes that it lists are. */
    public boolean isExpansion() {
        return probe.template().isPresent() && attempt.hasPassed();
    }

    private boolean isPastThreshold(int count) {
        return !probe.policy().warnOnly() && count >= probe.policy().failureThreshold();
    }
}
