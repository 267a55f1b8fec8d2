package io.pingwheel.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.simulation.history.Fault;
import io.pingwheel.simulation.history.RunHistory;
import io.pingwheel.simulation.oracle.JudgementKind;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SimulationTest {
    private static final int SEEDS = 1000;

    /** The least counts keep the oracle from passing by excusing everything, and the runs from losing a kind of fault. */
    @Test
    void thousandSeedsKeepEveryPromise() {
        SeedTotals totals = SeedTotals.of(1, SEEDS);

        assertThat(totals.failures().stream()
                        .map(failure -> "bin/simulate --from " + failure.seed() + " --seeds 1: " + failure.problems()))
                .isEmpty();
        for (JudgementKind verdict : JudgementKind.values()) {
            assertThat(totals.count(verdict)).as(verdict.wording()).isGreaterThan(10);
        }
        for (Fault.Kind kind : Fault.Kind.values()) {
            assertThat(totals.count(kind)).as(kind.name()).isGreaterThan(20);
        }
        assertThat(totals.count(JudgementKind.PING_KEPT)).isGreaterThan(50 * totals.count(JudgementKind.PING_EXCUSED));
        assertThat(totals.count(JudgementKind.OUTAGE_TOLD))
                .isGreaterThan(SEEDS)
                .isGreaterThan(totals.count(JudgementKind.OUTAGE_EXCUSED));
        assertThat(totals.count(JudgementKind.END_TOLD)).isGreaterThan(SEEDS);
        assertThat(totals.count(JudgementKind.NO_ALARM_DUE_IN_TROUBLE)).isGreaterThan(5 * SEEDS);
    }

    /** Another JVM has other identity hashes, and another order in its immutable sets and maps. */
    @Test
    void seedsTellTheSameStoriesInAnotherJvm() throws Exception {
        List<String> arguments = List.of("--from", "1", "--seeds", "40", "--story");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xshare:off",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Simulate.class.getName()));
        command.addAll(arguments);
        Process other = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        ByteArrayOutputStream here = new ByteArrayOutputStream();

        int status = Simulate.run(arguments, new PrintStream(here, true, UTF_8), System.err);

        List<String> there =
                new String(other.getInputStream().readAllBytes(), UTF_8).lines().toList();
        assertThat(other.waitFor()).isEqualTo(status);
        assertThat(there).anyMatch(line -> line.contains("Log: ")).anyMatch(line -> line.contains("receives DOWN"));
        assertThat(here.toString(UTF_8).lines().toList()).isEqualTo(there);
    }

    @Test
    void keepingTheStoryDoesNotChangeTheRun() {
        for (long seed = 1; seed <= 20; seed++) {
            RunHistory told = Simulation.run(seed, true).history();
            RunHistory untold = Simulation.run(seed, false).history();

            assertThat(told.faults).isEqualTo(untold.faults);
            assertThat(told.channels.get(0).attempts).isEqualTo(untold.channels.get(0).attempts);
        }
    }
}
