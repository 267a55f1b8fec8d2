package io.pingwheel.load;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** What {@code pingwheel-agent run} adds to a command that does nothing, both pings included. */
final class WrapperScenario implements Scenario {
    private static final int RUNS = 21;

    @Override
    public String name() {
        return "wrapper";
    }

    @Override
    public void run(Bench bench, Figures figures) throws IOException, InterruptedException {
        try (Target target = bench.openTarget()) {
            Check check = target.api().create(ManagementApi.quietCheck("wrapper"));
            List<String> wrapped = List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-jar",
                    bench.root().resolve("agent/target/pingwheel-agent.jar").toString(),
                    "run",
                    check.pingUrl().toString(),
                    "--",
                    "true");
            double addedMs = medianMs(wrapped) - medianMs(List.of("true"));
            if (target.api().pingTimes(check).size() != 2 * RUNS) {
                throw new BenchmarkFailure("not every run sent its start and its end");
            }
            figures.add(new Measure("Wrapper: time added", Measure.Unit.MILLISECONDS), addedMs);
        }
    }

    private static double medianMs(List<String> command) throws IOException, InterruptedException {
        long[] nanos = new long[RUNS];
        for (int i = 0; i < RUNS; i++) {
            long startNs = System.nanoTime();
            if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
                throw new BenchmarkFailure("the wrapped command failed");
            }
            nanos[i] = System.nanoTime() - startNs;
        }
        Arrays.sort(nanos);
        return nanos[RUNS / 2] / 1e6;
    }
}
