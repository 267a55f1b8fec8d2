package io.pingwheel.app.chaos;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What came of one fault: a row of the table.
 *
 * @param acknowledged pings from the start of the fault to the end of its check
 * @param runsUnheard runs in that time for which no ingest acknowledged a ping
 * @param violations those that had not been found before
 */
record Outcome(
        String fault, int acknowledged, int runsUnheard, Optional<Duration> handover, List<Violation> violations) {
    static final String HEADER =
            """
            | Fault | Pings acknowledged | Runs unheard | Shards moved in | Violations |
            |---|--:|--:|--:|---|""";

    String row() {
        return "| %s | %d | %d | %s | %s |"
                .formatted(
                        fault,
                        acknowledged,
                        runsUnheard,
                        handover.map(time -> String.format(Locale.ROOT, "%.2f s", time.toMillis() / 1000.0))
                                .orElse(""),
                        violations.isEmpty()
                                ? "None"
                                : violations.stream().map(Violation::toString).collect(Collectors.joining("; ")));
    }
}
