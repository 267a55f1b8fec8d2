package io.pingwheel.load;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The program behind {@code bin/benchmark}. Progress goes to standard error, the table to standard output. */
@Command(
        name = "bin/benchmark",
        description = "Runs scenarios in turn, each on a fresh server, and prints a table.",
        showDefaultValues = true,
        sortOptions = false)
public final class Benchmark implements Callable<Integer> {
    /** In running order: a scenario comes after those whose figures it is compared with. */
    private static final List<Scenario> SCENARIOS = List.of(
            new FloorScenario(),
            new PingsScenario(),
            new MillionScenario(),
            new ConnectionsScenario(),
            new CronPingsScenario(),
            new SmtpScenario(),
            new SpikeScenario(),
            new DeadlinesScenario(),
            new StormScenario(),
            new DashboardScenario(),
            new MonitorsScenario(),
            new WrapperScenario(),
            new IdleScenario(),
            new ImportScenario(),
            new SoakScenario());

    private static final List<String> NAMES =
            SCENARIOS.stream().map(Scenario::name).toList();

    @Parameters(
            paramLabel = "SCENARIO",
            description = "The scenarios to run. Default: all but import and soak.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    List<String> names = new ArrayList<>();

    @Option(names = "--checks", description = "Checks on the server.")
    int checks = 100_000;

    @Option(names = "--seconds", description = "Length of the measured load.")
    int seconds = 15;

    @Option(names = "--warm-up", paramLabel = "<seconds>", description = "Length of the load before it.")
    int warmUpSeconds = 25;

    @Option(names = "--connections", description = "Connections that wrk keeps alive.")
    int connections = 256;

    @Option(names = "--spike-rate", description = "Pings a second at the top of Gatling's spike.")
    int spikeRate = 10_000;

    @Option(names = "--runs", description = "Repeats everything, and reports medians.")
    int runs = 1;

    @Option(names = "--base-url", description = "Measures this running Healthchecks-compatible server instead.")
    @Nullable
    URI baseUrl;

    @Option(names = "--api-key", description = "A read-write key of that server.")
    @Nullable
    String apiKey;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    private Benchmark() {}

    public static void main(String[] args) {
        CommandLine command = new CommandLine(new Benchmark());
        command.getCommandSpec().usageMessage().footer("%nScenarios: " + String.join(", ", NAMES));
        System.exit(command.execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        String mistake = findMistake();
        if (mistake != null) {
            System.err.println(mistake);
            return CommandLine.ExitCode.USAGE;
        }
        Path jar = Path.of(System.getProperty("pingwheel.jar", "app/target/pingwheel.jar"));
        Path logs = Files.createDirectories(jar.resolveSibling("benchmark-logs"));
        Target running = baseUrl == null || apiKey == null ? null : new Target(baseUrl, apiKey, null, () -> {});
        LatencyLog.clear(logs);
        try (FullLogs fullLogs = new FullLogs()) {
            return measure(new Bench(
                    checks,
                    seconds,
                    warmUpSeconds,
                    spikeRate,
                    new Wrk(connections, true, 0),
                    jar,
                    logs,
                    running,
                    fullLogs));
        }
    }

    private int measure(Bench bench) throws IOException, InterruptedException {
        Path logs = bench.logs();
        List<Figures> results = new ArrayList<>();
        for (int run = 1; run <= runs; run++) {
            Figures figures = new Figures();
            for (Scenario scenario : SCENARIOS.stream().filter(this::isChosen).toList()) {
                System.err.printf("Run %d of %d: %s%n", run, runs, scenario.name());
                int known = figures.measures().size();
                try {
                    scenario.run(bench, figures);
                    figures.measures().stream()
                            .skip(known)
                            .forEach(measure -> System.err.printf(
                                    "  %s: %s%n",
                                    measure.label(),
                                    measure.unit().format(figures.get(measure).orElseThrow())));
                } catch (BenchmarkFailure | IOException e) {
                    System.err.printf("FAILED %s: %s%nLogs are in %s%n", scenario.name(), e.getMessage(), logs);
                    return CommandLine.ExitCode.SOFTWARE;
                }
            }
            results.add(figures);
        }
        print(results);
        Map<String, Histogram> latencies = LatencyLog.read(logs);
        if (!latencies.isEmpty()) {
            System.err.println(
                    "The chart is in " + Files.writeString(logs.resolve("latency.svg"), LatencyChart.of(latencies)));
        }
        return CommandLine.ExitCode.OK;
    }

    private @Nullable String findMistake() {
        for (String name : names) {
            if (!NAMES.contains(name)) {
                return "There is no scenario '" + name + "'. Choose from: " + String.join(", ", NAMES);
            }
        }
        if (checks < 1 || seconds < 1 || warmUpSeconds < 1 || connections < 1 || runs < 1) {
            return "--checks, --seconds, --warm-up, --connections and --runs must be at least 1";
        }
        if ((baseUrl == null) != (apiKey == null)) {
            return "--base-url and --api-key go together";
        }
        if (baseUrl != null && !("http".equals(baseUrl.getScheme()) && baseUrl.getHost() != null)) {
            return "--base-url must look like http://127.0.0.1:8000, not " + baseUrl;
        }
        return null;
    }

    private boolean isChosen(Scenario scenario) {
        return names.isEmpty()
                ? !scenario.isSlow() && (baseUrl == null || !scenario.needsPingwheel())
                : names.contains(scenario.name());
    }

    private void print(List<Figures> results) throws IOException {
        System.out.println("Hardware: " + Hardware.describe(Path.of(System.getProperty("java.io.tmpdir"))));
        System.out.printf(
                "Load: %,d checks, %d connections, %d s after %d s of warm-up, runs: %d%n",
                checks, connections, seconds, warmUpSeconds, runs);
        if (baseUrl != null) {
            System.out.println("Server: " + baseUrl);
        } else if (!Bench.javaOptions().isEmpty()) {
            System.out.println("JAVA_OPTS: " + String.join(" ", Bench.javaOptions()));
        }
        System.out.println();
        System.out.print(Table.of(results));
    }
}
