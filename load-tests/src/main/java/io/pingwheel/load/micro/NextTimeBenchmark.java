package io.pingwheel.load.micro;

import io.pingwheel.core.schedule.Schedule;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What a schedule adds to a ping: its next time, from instants all over a year, in a zone with daylight saving. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class NextTimeBenchmark {
    private static final int INSTANTS = 4096;
    private static final long START_MS = Instant.parse("2030-01-01T00:00:00Z").toEpochMilli();
    private static final ZoneId ZONE = ZoneId.of("Europe/Berlin");

    /** The last one names a time that the zone skips every year, which makes for the longest search. */
    @Param({"*/5 * * * *", "30 2 * * 1-5", "0 0 29 2 *", "Mon *-02-29", "2199-12-31", "Sun *-03~7/1 02:30"})
    public String text = "@daily";

    private final long[] instantsMs = new SplittableRandom(1)
            .longs(INSTANTS, START_MS, START_MS + Duration.ofDays(365).toMillis())
            .toArray();
    private Schedule schedule = Schedule.parse(text);
    private int turn;

    @Setup
    public void parse() {
        schedule = Schedule.parse(text);
    }

    @Benchmark
    public long nextAfter() {
        turn = (turn + 1) % INSTANTS;
        return schedule.nextAfter(instantsMs[turn], ZONE);
    }
}
