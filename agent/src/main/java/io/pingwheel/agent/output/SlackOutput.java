package io.pingwheel.agent.output;

import io.pingwheel.agent.probe.Output;
import io.pingwheel.agent.probe.ProbeResult;
import java.io.IOException;

/** A message per result. */
public record SlackOutput(Slack slack) implements Output {
    @Override
    public void write(ProbeResult result) throws IOException, InterruptedException {
        boolean passed = result.attempt().hasPassed();
        slack.post(
                Slack.escape(result.probe().name()) + ": " + (passed ? "OK" : "FAIL"),
                passed ? "good" : "danger",
                result.attempt().report());
    }
}
