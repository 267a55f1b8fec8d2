package io.pingwheel.load;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Sustained pings: the clock stops at the last commit, not the last reply, so a backlog earns nothing. */
final class PingsScenario implements Scenario {
    static final Measure SUSTAINED = sustained("Pings");
    private static final Map<String, String> PROGRAMS =
            new TreeMap<>(Map.of("Pingwheel", "java", "PostgreSQL", "postgres", "Redis", "redis"));

    @Override
    public String name() {
        return "pings";
    }

    @Override
    public void run(Bench bench, Figures figures) throws IOException, InterruptedException {
        try (Target target = bench.openFull()) {
            figures.addShare(
                    "Pings: share of the floor",
                    measure("Pings", target, bench, bench.wrk(), figures),
                    FloorScenario.RATE);
        }
    }

    /** The top rate of this run, which is measured now if {@code pings} was not asked for. */
    static double topRate(Bench bench, Figures figures) throws IOException, InterruptedException {
        if (figures.get(SUSTAINED).isEmpty()) {
            new PingsScenario().run(bench, figures);
        }
        return figures.get(SUSTAINED).orElseThrow();
    }

    /** Gives the sustained rate. */
    static double measure(String label, Target target, Bench bench, Wrk wrk, Figures figures)
            throws IOException, InterruptedException {
        long storedBefore = target.countPings();
        Target.Burst warmUp = target.burst(wrk, target.checks(), bench.warmUpSeconds());
        Map<String, Double> cpuBefore = cpuSeconds(target, bench);
        // Going on where the warm-up stopped keeps it from having warmed the very rows that are measured.
        List<Check> onward = new ArrayList<>(target.checks());
        Collections.rotate(onward, (int) -(warmUp.replies().acknowledged() % onward.size()));
        Target.Burst measured = target.burst(wrk, onward, bench.seconds());
        Map<String, Double> cpuAfter = cpuSeconds(target, bench);
        Wrk.Result replies = measured.replies();
        long acknowledged = warmUp.replies().acknowledged() + replies.acknowledged();
        long stored = target.countPings() - storedBefore;
        if (stored != acknowledged) {
            throw new BenchmarkFailure(acknowledged + " pings were acknowledged, but n_pings rose by " + stored);
        }
        double sustained = replies.perSecondUntil(measured.lastCommit());
        figures.add(sustained(label), sustained);
        figures.add(
                new Measure(label + ": acknowledged", Measure.Unit.PER_SECOND),
                replies.perSecondUntil(replies.lastReply()));
        figures.add(label + ": latency", replies.latency());
        cpuAfter.forEach((program, seconds) -> figures.add(
                new Measure(label + ": CPU of " + program, Measure.Unit.MICROSECONDS),
                (seconds - cpuBefore.getOrDefault(program, 0.0)) * 1e6 / replies.acknowledged()));
        return sustained;
    }

    private static Map<String, Double> cpuSeconds(Target target, Bench bench) {
        Map<String, Double> seconds = new TreeMap<>();
        if (bench.running() == null) {
            PROGRAMS.forEach((name, program) ->
                    seconds.put(name, target.process().usage().cpuSeconds(program)));
        }
        return seconds;
    }

    private static Measure sustained(String label) {
        return new Measure(label + ": sustained", Measure.Unit.PER_SECOND);
    }
}
