package io.pingwheel.load;

import java.io.IOException;
import java.util.List;

/** Sustained email pings, timed to the last commit and counted as in {@link PingsScenario}. */
final class SmtpScenario implements Scenario {
    private static final Measure SUSTAINED = new Measure("SMTP messages: sustained", Measure.Unit.PER_SECOND);

    @Override
    public String name() {
        return "smtp";
    }

    @Override
    public boolean needsPingwheel() {
        return true;
    }

    @Override
    public void run(Bench bench, Figures figures) throws IOException, InterruptedException {
        try (Target target = bench.openTarget()) {
            int port = target.smtpPort();
            List<Check> checks = target.populate(bench.checks());
            Mailer mailer = new Mailer(port, bench.wrk().connections(), checks);
            long storedBefore = target.api().countPings(checks);
            Target.Burst warmUp = target.burst(() -> mailer.send(bench.warmUpSeconds()));
            Target.Burst measured = target.burst(() -> mailer.send(bench.seconds()));

            long acknowledged =
                    warmUp.replies().acknowledged() + measured.replies().acknowledged();
            long stored = target.api().countPings(checks) - storedBefore;
            if (stored != acknowledged) {
                throw new BenchmarkFailure(acknowledged + " messages were acknowledged, but n_pings rose by " + stored);
            }
            figures.add(SUSTAINED, measured.replies().perSecondUntil(measured.lastCommit()));
            figures.add("SMTP messages: latency", measured.replies().latency());
        }
    }
}
