package io.pingwheel.load;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.TreeMap;
import org.HdrHistogram.EncodableHistogram;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogReader;
import org.HdrHistogram.HistogramLogWriter;

/** The HdrHistogram log of a benchmark, in microseconds: an interval for each run, tagged with its measure. */
final class LatencyLog {
    private static final String FILE = "latency.hlog";

    private LatencyLog() {}

    static void clear(Path folder) throws IOException {
        Files.deleteIfExists(folder.resolve(FILE));
    }

    static void add(Path folder, String measure, Histogram micros) throws IOException {
        micros.setTag(measure.replace(' ', '_'));
        try (PrintStream log = new PrintStream(
                Files.newOutputStream(folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.APPEND),
                true,
                StandardCharsets.UTF_8)) {
            new HistogramLogWriter(log).outputIntervalHistogram(0, 0, micros);
        }
    }

    /** Each measure with all of its runs together. */
    static Map<String, Histogram> read(Path folder) throws IOException {
        Map<String, Histogram> measures = new TreeMap<>();
        if (Files.exists(folder.resolve(FILE))) {
            try (HistogramLogReader log =
                    new HistogramLogReader(folder.resolve(FILE).toFile())) {
                for (EncodableHistogram next = log.nextIntervalHistogram();
                        next != null;
                        next = log.nextIntervalHistogram()) {
                    measures.computeIfAbsent(next.getTag().replace('_', ' '), first -> new Histogram(3))
                            .add((Histogram) next);
                }
            }
        }
        return measures;
    }
}
