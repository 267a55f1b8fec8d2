package io.pingwheel.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gatling's open model, run through Maven twice: a server's first spike, and one that meets compiled code. */
final class SpikeScenario implements Scenario {
    // Gatling's optimising compiler, its page faults and its full collections would all count as the server's latency.
    private static final String GATLING_JVM = "--add-opens=java.base/java.lang=ALL-UNNAMED,-XX:TieredStopAtLevel=1,"
            + "-Xms1g,-Xmx2g,-XX:+AlwaysPreTouch,-XX:+UseSerialGC,-XX:MetaspaceSize=256m";

    @Override
    public String name() {
        return "spike";
    }

    @Override
    public void run(Bench bench, Figures figures) throws IOException, InterruptedException {
        try (Target target = bench.openFull()) {
            target.burst(bench.wrk(), target.checks(), bench.warmUpSeconds());
            add("First spike", simulate(bench, target, "gatling-first.log"), figures);
            add("Second spike", simulate(bench, target, "gatling-second.log"), figures);
        }
    }

    /** Gives Gatling's report. A failed ping fails the benchmark, while a slow p99 is a figure. */
    private static String simulate(Bench bench, Target target, String logName)
            throws IOException, InterruptedException {
        try (Scratch scratch = Scratch.create()) {
            // With no host names, Gatling cannot look up its latest release.
            Path hosts = Files.createFile(scratch.path().resolve("hosts"));
            Path log = bench.logs().resolve(logName);
            int status = new ProcessBuilder(
                            "mvn",
                            "-B",
                            "-q",
                            "-Dquick",
                            "-pl",
                            "load-tests",
                            "-am",
                            "test-compile",
                            "io.gatling:gatling-maven-plugin:test",
                            "-Dgatling.jvmArgs=" + GATLING_JVM + ",-Djdk.net.hosts.file=" + hosts,
                            "-DbaseUrl=" + target.baseUrl(),
                            "-DapiKey=" + target.apiKey(),
                            "-DsteadySeconds=" + bench.seconds(),
                            "-DspikeRate=" + bench.spikeRate(),
                            "-Dp99Ms=60000")
                    .directory(bench.root().toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start()
                    .waitFor();
            if (status != 0) {
                throw new BenchmarkFailure("Gatling failed, or met an error; see " + log);
            }
            return Files.readString(log);
        }
    }

    private static void add(String label, String report, Figures figures) {
        figures.add(new Measure(label + ": pings, none failed", Measure.Unit.COUNT), total(report, "request count"));
        figures.add(
                new Measure(label + ": p50", Measure.Unit.MILLISECONDS),
                total(report, "response time 50th percentile"));
        figures.add(
                new Measure(label + ": p99", Measure.Unit.MILLISECONDS),
                total(report, "response time 99th percentile"));
    }

    private static double total(String report, String row) {
        Matcher found = Pattern.compile("> " + row + "[^|\n]*\\|\\s*([\\d,]+)").matcher(report);
        if (!found.find()) {
            throw new BenchmarkFailure("Gatling's report lacks its " + row);
        }
        return Double.parseDouble(found.group(1).replace(",", ""));
    }
}
