package io.pingwheel.load;

import java.io.IOException;

/** The {@code pings} scenario with a million checks, in a heap of 512 MB. */
final class MillionScenario implements Scenario {
    private static final String LABEL = "A million checks";

    @Override
    public String name() {
        return "million";
    }

    @Override
    public boolean needsPingwheel() {
        return true;
    }

    @Override
    public void run(Bench bench, Figures figures) throws IOException, InterruptedException {
        try (Target target = bench.fullLogs()
                .open(
                        bench,
                        name(),
                        1_000_000,
                        number -> ManagementApi.quietCheck("benchmark-" + number),
                        "-Xmx512m")) {
            figures.add(
                    new Measure(LABEL + ": ready after", Measure.Unit.SECONDS),
                    target.process().startTime().toMillis() / 1e3);
            figures.addShare(
                    LABEL + ": share of pings",
                    PingsScenario.measure(LABEL, target, bench, bench.wrk(), figures),
                    PingsScenario.SUSTAINED);
            figures.add(
                    new Measure(LABEL + ": live heap", Measure.Unit.MEGABYTES),
                    target.process().usage().heapMegabytes());
        }
    }
}
