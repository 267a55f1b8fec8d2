package io.pingwheel.agent.output;

import io.pingwheel.agent.http.Json;
import io.pingwheel.agent.probe.Command;
import io.pingwheel.agent.probe.Output;
import io.pingwheel.agent.probe.ProbeAttempt;
import io.pingwheel.agent.probe.ProbeResult;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Runs a command per result, with Chaperone's JSON as its last argument and on its standard input. */
public record CommandOutput(Command command) implements Output {
    static final Duration TIMEOUT = Duration.ofSeconds(30);

    @Override
    public void write(ProbeResult result) throws IOException, InterruptedException {
        String json = Json.write(new TreeMap<>(Map.of(
                "name",
                result.probe().name(),
                "status",
                result.attempt().hasPassed() ? "OK" : "FAIL",
                "tags",
                result.probe().tags(),
                "output",
                result.attempt().report())));
        ProbeAttempt attempt = command.with(List.of(json)).run(TIMEOUT, json);
        if (!attempt.hasPassed()) {
            throw new IOException("the output command failed: " + attempt.report());
        }
    }
}
