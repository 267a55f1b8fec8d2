package io.pingwheel.load;

import java.io.IOException;
import java.util.concurrent.TimeUnit;

/** What a small installation costs while nothing happens. */
final class IdleScenario implements Scenario {
    private static final int CHECKS = 100;
    private static final int SETTLE_SECONDS = 30;

    @Override
    public String name() {
        return "idle";
    }

    @Override
    public boolean needsPingwheel() {
        return true;
    }

    @Override
    public void run(Bench bench, Figures figures) throws IOException, InterruptedException {
        try (Target target = bench.openTarget()) {
            for (Check check : target.populate(CHECKS)) {
                target.ping(check);
            }
            TimeUnit.SECONDS.sleep(SETTLE_SECONDS);
            Usage usage = target.process().usage();
            double before = usage.cpuSeconds("");
            TimeUnit.SECONDS.sleep(bench.seconds());
            figures.add(
                    new Measure("Idle: share of a core", Measure.Unit.PERCENT),
                    100 * (usage.cpuSeconds("") - before) / bench.seconds());
            figures.add(new Measure("Idle: memory", Measure.Unit.MEGABYTES), usage.megabytes(""));
            figures.add(new Measure("Idle: memory of the JVM alone", Measure.Unit.MEGABYTES), usage.megabytes("java"));
        }
    }
}
