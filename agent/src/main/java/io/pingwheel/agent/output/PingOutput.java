package io.pingwheel.agent.output;

import io.pingwheel.agent.http.Delivery;
import io.pingwheel.agent.http.Pings;
import io.pingwheel.agent.http.Url;
import io.pingwheel.agent.probe.Output;
import io.pingwheel.agent.probe.ProbeAttempt;
import io.pingwheel.agent.probe.ProbeResult;
import java.io.IOException;

/**
 * Pings one check. A failure below the threshold is no signal, and a warning counts as a success, since silence would
 * bring the check down.
 *
 * @param logsEarlyFailures whether failures below the threshold are sent as log entries
 */
public record PingOutput(Url url, Delivery delivery, boolean sendsOutput, boolean logsEarlyFailures) implements Output {
    @Override
    public void write(ProbeResult result) throws IOException, InterruptedException {
        Url signal = url;
        String report = result.attempt().report();
        if (result.verdict() == ProbeAttempt.Verdict.CRIT) {
            if (!result.isUnhealthy() && !logsEarlyFailures) {
                return;
            }
            signal = url.below(result.isUnhealthy() ? "fail" : "log");
            report += result.failures() > 1 ? "\n" + result.failures() + " failures in a row" : "";
        } else if (result.verdict() == ProbeAttempt.Verdict.WARN) {
            report += "\nThis is only a warning.";
        }
        delivery.send(Pings.request(signal, sendsOutput ? Pings.end(report, Pings.BODY_BYTES_SAFE) : ""));
    }
}
