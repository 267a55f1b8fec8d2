package io.pingwheel.load;

import java.io.IOException;

/** The floor and {@code pings} with a new connection for each ping, as curl makes. */
final class ConnectionsScenario implements Scenario {
    private static final String LABEL = "New connections";
    private static final Measure FLOOR = new Measure(LABEL + ": floor", Measure.Unit.PER_SECOND);

    @Override
    public String name() {
        return "connections";
    }

    @Override
    public void run(Bench bench, Figures figures) throws IOException, InterruptedException {
        Wrk wrk = bench.wrk().reconnecting();
        Wrk.Result floor = FloorScenario.measure(bench, wrk);
        figures.add(FLOOR, floor.perSecondUntil(floor.lastReply()));
        try (Target target = bench.openFull()) {
            figures.addShare(
                    LABEL + ": share of their floor", PingsScenario.measure(LABEL, target, bench, wrk, figures), FLOOR);
        }
    }
}
