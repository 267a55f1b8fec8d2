package io.pingwheel.agent.watch;

import io.pingwheel.agent.probe.Probe;
import io.pingwheel.agent.probe.ProbeResult;
import io.pingwheel.core.Text;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The probes in Prometheus' text format. */
final class MetricsPage {
    private MetricsPage() {}

    static String of(List<Board.Line> lines) {
        List<ProbeResult> results =
                lines.stream().flatMap(line -> line.result().stream()).toList();
        return gauge("pingwheel_agent_healthy", "1 unless a probe has reached its failure threshold.")
                + "pingwheel_agent_healthy " + (Board.isUnhealthy(lines) ? 0 : 1) + "\n"
                + series(
                        "success",
                        "1 if the last run passed.",
                        results,
                        result -> result.attempt().hasPassed() ? 1 : 0)
                + series("failures", "Failed runs in a row.", results, ProbeResult::failures)
                + series(
                        "duration_seconds",
                        "How long the last run took.",
                        results,
                        result -> result.took().toMillis() / 1000.0)
                + series("last_run_timestamp_seconds", "When the last run ended.", results, result -> result.time()
                        .getEpochSecond());
    }

    private static String gauge(String name, String help) {
        return "# HELP " + name + " " + help + "\n# TYPE " + name + " gauge\n";
    }

    private static String series(
            String suffix, String help, List<ProbeResult> results, Function<ProbeResult, Number> value) {
        String name = "pingwheel_probe_" + suffix;
        return results.stream()
                .map(result -> name + labels(result.probe()) + " " + value.apply(result) + "\n")
                .collect(Collectors.joining("", gauge(name, help), ""));
    }

    private static String labels(Probe probe) {
        Map<String, String> labels = new TreeMap<>();
        probe.tags()
                .forEach((name, value) -> labels.put(
                        name.replaceAll("\\W", "_").replaceFirst("^(?![A-Za-z])|^(?=probe$)", "tag_"),
                        value.isEmpty() ? "true" : value));
        labels.put("probe", probe.name());
        return labels.entrySet().stream()
                .map(label ->
                        label.getKey() + "=\"" + Text.oneLine(label.getValue()).replaceAll("[\"\\\\]", "\\\\$0") + "\"")
                .collect(Collectors.joining(",", "{", "}"));
    }
}
