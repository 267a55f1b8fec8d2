package io.pingwheel.agent.output;

import io.pingwheel.agent.probe.Output;
import io.pingwheel.agent.probe.ProbeResult;
import java.io.IOException;

/** Keeps passing results from an output. */
public record FailuresOnly(Output output) implements Output {
    @Override
    public void write(ProbeResult result) throws IOException, InterruptedException {
        output.write(result);
    }

    @Override
    public boolean wants(ProbeResult result) {
        return !result.attempt().hasPassed();
    }
}
