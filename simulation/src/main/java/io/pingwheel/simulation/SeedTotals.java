package io.pingwheel.simulation;

import io.pingwheel.simulation.history.Fault;
import io.pingwheel.simulation.oracle.JudgementKind;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** The sum of many seeds' results. */
final class SeedTotals {
    /** Each failure holds its history, so only those of the lowest seeds are kept. */
    private static final int FAILURES_KEPT_MAX = 100;

    private final long[] judgementCounts = new long[JudgementKind.values().length];
    private final long[] faults = new long[Fault.Kind.values().length];
    private final NavigableMap<Long, SeedResult> failures = new TreeMap<>();
    private long seeds;
    private long failed;
    private long pings;
    private long deliveries;

    /** Runs the seeds, each on one thread, on all cores. */
    static SeedTotals of(long from, long count) {
        SeedTotals totals = new SeedTotals();
        AtomicLong taken = new AtomicLong();
        IntStream.range(0, Runtime.getRuntime().availableProcessors())
                .parallel()
                .forEach(core -> {
                    for (long i = taken.getAndIncrement(); i < count; i = taken.getAndIncrement()) {
                        totals.add(Simulation.run(from + i, false));
                    }
                });
        return totals;
    }

    synchronized long count(JudgementKind kind) {
        return judgementCounts[kind.ordinal()];
    }

    synchronized long count(Fault.Kind kind) {
        return faults[kind.ordinal()];
    }

    /** The lowest seed first. */
    synchronized List<SeedResult> failures() {
        return List.copyOf(failures.values());
    }

    synchronized String line() {
        return "seeds=%d passed=%d failed=%d faults=%d pings=%d deliveries=%d"
                .formatted(seeds, seeds - failed, failed, Arrays.stream(faults).sum(), pings, deliveries);
    }

    private synchronized void add(SeedResult result) {
        seeds++;
        for (JudgementKind kind : JudgementKind.values()) {
            judgementCounts[kind.ordinal()] += result.judgement().count(kind);
        }
        result.history().faults.forEach(fault -> faults[fault.kind().ordinal()]++);
        pings += result.history().checks.stream()
                .mapToInt(check -> check.sent.size())
                .sum();
        deliveries += result.history().channels.stream()
                .mapToInt(channel -> channel.attempts.size())
                .sum();
        if (!result.problems().isEmpty()) {
            failed++;
            failures.put(result.seed(), result);
            if (failures.size() > FAILURES_KEPT_MAX) {
                failures.pollLastEntry();
            }
        }
    }
}
