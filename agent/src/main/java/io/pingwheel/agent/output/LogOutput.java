package io.pingwheel.agent.output;

import io.pingwheel.agent.http.Json;
import io.pingwheel.agent.probe.Output;
import io.pingwheel.agent.probe.ProbeResult;
import io.pingwheel.agent.system.Terminal;
import io.pingwheel.core.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A line per result, on standard output or at the end of a file. */
public record LogOutput(Optional<Path> file, Format format) implements Output {
    private static final int SHOWN_LENGTH_MAX = 500;

    /** How a line looks. */
    public enum Format {
        PRETTY,
        LOGSTASH,
        INFLUX
    }

    @Override
    public void write(ProbeResult result) throws IOException {
        String line =
                switch (format) {
                    case PRETTY -> pretty(result);
                    case LOGSTASH -> logstash(result);
                    case INFLUX -> InfluxOutput.line(result, Map.of(), ChronoUnit.NANOS);
                };
        if (file.isEmpty()) {
            Terminal.print(line);
            return;
        }
        try {
            Files.writeString(file.get(), line + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new IOException("the log " + file.get() + " cannot be written", e);
        }
    }

    private static String pretty(ProbeResult result) {
        String tags =
                result.probe().tags().isEmpty() ? "" : " " + result.probe().tags();
        String report = Text.end(Text.readable(result.attempt().report()), SHOWN_LENGTH_MAX);
        return Text.oneLine(result.time().truncatedTo(ChronoUnit.SECONDS) + " [" + result.verdict() + "] "
                + result.probe().name() + tags + (report.isEmpty() ? "" : ": " + report));
    }

    private static String logstash(ProbeResult result) {
        boolean passed = result.attempt().hasPassed();
        return Json.write(new TreeMap<>(Map.of(
                "@timestamp",
                result.time().toString(),
                "message",
                result.attempt().report(),
                "level",
                passed ? "INFO" : "ERROR",
                "name",
                result.probe().name(),
                "tags",
                result.probe().tags().toString(),
                "status",
                passed ? "OK" : "FAIL")));
    }
}
