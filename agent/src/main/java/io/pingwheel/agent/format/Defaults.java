package io.pingwheel.agent.format;

import io.pingwheel.agent.probe.Cadence;
import io.pingwheel.agent.probe.Policy;
import io.pingwheel.core.config.Node;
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

    Cadence cadence(Duration fallback) {
        return new Cadence.Every(interval.orElse(fallback));
    }

    /** A file's own value comes first, then the command line's, and then the default of the file's format. */
    Duration timeout(Optional<Node> inFile, Duration fallback) {
        return inFile.map(node -> node.as(DurationValues::positive))
                .or(this::timeout)
                .orElse(fallback);
    }

    Duration jitter(Optional<Node> inFile, Duration fallback) {
        return inFile.map(node -> node.as(DurationValues::orZero))
                .or(this::jitter)
                .orElse(fallback);
    }

    int failureThreshold(Optional<Node> inFile) {
        return inFile.map(node -> node.integer(1, Policy.THRESHOLD_MAX))
                .or(this::failureThreshold)
                .orElse(1);
    }

    /** Makes the policy for a format whose files cannot set a timeout, a jitter or a threshold. */
    Policy policy(Cadence cadence, Duration formatTimeout, int formatThreshold, boolean warnOnly) {
        return new Policy(
                cadence,
                timeout.orElse(formatTimeout),
                jitter.orElse(Duration.ZERO),
                failureThreshold.orElse(formatThreshold),
                warnOnly);
    }
}
