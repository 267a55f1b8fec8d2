package io.pingwheel.agent.probe;

import io.pingwheel.core.Words;
import java.time.Duration;
import java.time.Instant;

/**
 * Passes while something keeps calling the agent. Until the first call is overdue it only warns, so a restart
 * raises no alarm.
 */
public record Heartbeat(Duration ageMax) implements ProbeAction {
    @Override
    public ProbeAttempt run(Context context) {
        Duration age = Duration.between(context.heard().orElse(context.watchedSince()), Instant.now());
        if (age.compareTo(ageMax) > 0) {
            return ProbeAttempt.failed("no heartbeat for " + Words.duration(age.toMillis()), "");
        }
        return context.heard().isPresent()
                ? ProbeAttempt.passed("")
                : new ProbeAttempt(ProbeAttempt.Verdict.WARN, "no heartbeat yet", "");
    }
}
