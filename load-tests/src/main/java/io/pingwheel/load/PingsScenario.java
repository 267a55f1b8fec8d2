package io.pingwheel.load;

import java.io.IOException;
import java.util.List;

/** Sustained pings: the clock stops at the last commit, not the last reply, so a backlog earns nothing. */
final class PingsScenario implements Scenario {
    private static final Measure SUSTAINED = new Measure("Pings: sustained", Measure.Unit.PER_SECOND);
    private static final Measure ACKNOWLEDGED = new Measure("Pings: acknowledged", Measure.Unit.PER_SECOND);
    private static final Measure SHARE = new Measure("Pings: sustained, share of the floor", Measure.Unit.PERCENT);

    @Override
    public String name() {
        return "pings";
    }

    @Override
    public void run(Bench bench, Figures figures) throws IOException, InterruptedException {
        try (Target target = bench.openTarget()) {
            List<Check> checks = target.populate(bench.checks());
            long storedBefore = target.api().countPings(checks);
            Target.Burst warmUp = target.burst(bench.wrk(), checks, bench.warmUpSeconds());
            Target.Burst measured = target.burst(bench.wrk(), checks, bench.seconds());

            Wrk.Result replies = measured.replies();
            long acknowledged = warmUp.replies().acknowledged() + replies.acknowledged();
            long stored = target.api().countPings(checks) - storedBefore;
            if (stored != acknowledged) {
                throw new BenchmarkFailure(acknowledged + " pings were acknowledged, but n_pings rose by " + stored);
            }

            double sustained = replies.perSecondUntil(measured.lastCommit());
            figures.add(SUSTAINED, sustained);
            figures.get(FloorScenario.RATE).ifPresent(floor -> figures.add(SHARE, 100 * sustained / floor));
            figures.add(ACKNOWLEDGED, replies.perSecondUntil(replies.lastReply()));
            figures.add("Pings: latency", replies.latency());
        }
    }
}
