package io.pingwheel.web.check;

import io.pingwheel.core.Millis;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.core.ping.RunDurations;
import io.vertx.core.json.JsonObject;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** How long a check's latest runs took, oldest first. */
public record DurationChart(List<Point> points) {
    private static final int POINTS_MAX = 1000;

    /** A run that ended at a time. */
    public record Point(long atMs, long durationMs) {}

    static DurationChart of(List<LoggedPing> log) {
        long[] durationsMs = RunDurations.of(log);
        return new DurationChart(IntStream.range(0, log.size())
                .filter(i -> durationsMs[i] != Millis.NONE)
                .limit(POINTS_MAX)
                .mapToObj(i -> new Point(log.get(i).atMs(), durationsMs[i]))
                .sorted(Comparator.comparingLong(Point::atMs))
                .toList());
    }

    /** Uses the nearest rank, so the result is the duration of a real run. The chart must not be empty. */
    public long percentileMs(int percent) {
        long[] sorted = points.stream().mapToLong(Point::durationMs).sorted().toArray();
        return sorted[(sorted.length * percent + 99) / 100 - 1];
    }

    /** What {@code check-chart.js} draws. */
    public String json() {
        return JsonObject.of("p50", percentileMs(50), "p95", percentileMs(95))
                .put("times", points.stream().map(Point::atMs).toList())
                .put("durations", points.stream().map(Point::durationMs).toList())
                .encode();
    }
}
