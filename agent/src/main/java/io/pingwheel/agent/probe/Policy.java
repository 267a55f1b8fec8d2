package io.pingwheel.agent.probe;

import java.time.Duration;

/**
 * When a probe runs, and what its failures mean.
 *
 * @param jitter the most by which its runs are shifted, so that many hosts do not call at once
 * @param failureThreshold how many failures in a row make it unhealthy
 * @param warnOnly whether its failures are only warnings, which never make it unhealthy
 */
public record Policy(Cadence cadence, Duration timeout, Duration jitter, int failureThreshold, boolean warnOnly) {
    public static final int THRESHOLD_MAX = 10_000;
}
