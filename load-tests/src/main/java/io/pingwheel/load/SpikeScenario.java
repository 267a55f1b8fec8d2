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

    /** Gives Gatling's report. Its assertions are off, so that a missed target is a figure. */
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
                            "-DerrorsMax=999999999",
                            "-Dp99Ms=999999999")
                    .directory(bench.root().toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start()
                    .waitFor();
            if (status != 0) {
                throw new BenchmarkFailure("Gatling failed; see " + log);
            }
            return Files.readString(log);
        }
    }

    private static void add(String label, String report, Figures figures) {
        Row requests = Row.of(report, "request count");
        figures.add(new Measure(label + ": pings", Measure.Unit.COUNT), requests.all());
        figures.add(new Measure(label + ": failed", Measure.Unit.COUNT), requests.all() - requests.successful());
        figures.add(
                new Measure(label + ": p50", Measure.Unit.MILLISECONDS),
                Row.of(report, "response time 50th percentile").all());
        figures.add(
                new Measure(label + ": p99", Measure.Unit.MILLISECONDS),
                Row.of(report, "response time 99th percentile").all());
    }

    /** A row of the summary that Gatling prints. */
    private record Row(double all, double successful) {
        static Row of(String report, String name) {
            Matcher found = Pattern.compile("> " + name + "[^|\n]*\\|\\s*([\\d,]+)\\s*\\|\\s*([\\d,]+)")
                    .matcher(report);
            if (!found.find()) {
                throw new BenchmarkFailure("Gatling's report lacks its " + name);
            }
            return new Row(
                    Double.parseDouble(found.group(1).replace(",", "")),
                    Double.parseDouble(found.group(2).replace(",", "")));
        }
    }
}
