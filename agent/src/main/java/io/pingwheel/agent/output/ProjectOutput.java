package io.pingwheel.agent.output;

import io.pingwheel.agent.http.Delivery;
import io.pingwheel.agent.http.Url;
import io.pingwheel.agent.probe.Cadence;
import io.pingwheel.agent.probe.Output;
import io.pingwheel.agent.probe.Policy;
import io.pingwheel.agent.probe.ProbeResult;
import io.pingwheel.core.Text;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Timing;
import java.io.IOException;
import java.time.Duration;
import java.util.stream.Collectors;

/**
 * Pings a check per probe, which the first ping creates.
 *
 * @param base a ping URL that ends with a project's ping key
 */
public record ProjectOutput(Url base) implements Output {
    /** This much is added to the grace time, for retries of the ping and for a restart of the agent. */
    private static final Duration SLACK = Duration.ofMinutes(1);

    @Override
    public boolean wants(ProbeResult result) {
        return true;
    }

    @Override
    public void write(ProbeResult result) throws IOException, InterruptedException {
        Url check = base.below(result.slug());
        try {
            // A template gets a check only by failing, but from then on that check must hear of its successes.
            new PingOutput(result.isExpansion() ? check : declared(check, result), Delivery.DEFAULT, true, true)
                    .write(result);
        } catch (Delivery.RefusedException e) {
            if (!result.isExpansion() || e.status() != 404) {
                throw e;
            }
        }
    }

    private static Url declared(Url check, ProbeResult result) {
        Policy policy = result.probe().policy();
        Duration gap = policy.cadence().gapMax(result.time().toEpochMilli());
        // Until the threshold is reached the check hears nothing, and a run that takes its whole timeout skips others.
        Duration grace = gap.plus(policy.timeout())
                .multipliedBy(policy.failureThreshold() - 1L)
                .plus(policy.timeout())
                .plus(policy.jitter())
                .plus(SLACK);
        Url url = check.withParameter("create", "1").withParameter("timeout", seconds(gap));
        if (policy.cadence() instanceof Cadence.Timed timed && timed.forServer().isPresent()) {
            url = url.withParameter("schedule", timed.forServer().get())
                    .withParameter("tz", timed.zone().getId());
        }
        String tags = result.probe().tags().entrySet().stream()
                .map(tag -> (tag.getKey() + (tag.getValue().isEmpty() ? "" : "=" + tag.getValue()))
                        .replaceAll("[,\\s\\p{Cc}]+", "_"))
                .collect(Collectors.joining(" "));
        if (!tags.isEmpty()) {
            url = url.withParameter("tags", Text.start(tags, CheckSettings.TAGS_LENGTH_MAX));
        }
        return url.withParameter("grace", seconds(grace));
    }

    private static String seconds(Duration duration) {
        return Long.toString(
                Math.min(Timing.SECONDS_MAX, duration.plusMillis(999).toSeconds()));
    }
}
