package io.pingwheel.agent.format;

import io.pingwheel.agent.probe.Cadence;
import io.pingwheel.agent.probe.Policy;
import java.time.Duration;
import java.util.Optional;

/** What the command line says for probes whose files do not. It takes the place of each format's own defaults. */
public record Defaults(
        Optional<Duration> interval,
        Optional<Duration> timeout,
        Optional<Duration> jitter,
        Optional<Integer> failureThreshold) {
    public static final Defaults NONE =
            new Defaults(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

    Cadence cadence(Duration usual) {
        return new Cadence.Every(interval.orElse(usual));
    }

    /** For a file that gives no more than these. */
    Policy policy(Cadence cadence, Duration usualTimeout, int usualThreshold, boolean warnOnly) {
        return new Policy(
                cadence,
                timeout.orElse(usualTimeout),
                jitter.orElse(Duration.ZERO),
                failureThreshold.orElse(usualThreshold),
                warnOnly);
    }
}
