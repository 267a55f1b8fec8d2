package io.pingwheel.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gatling's open model with its spike, run through Maven against a warm server. */
final class SpikeScenario implements Scenario {
    @Override
    public String name() {
        return "spike";
    }

    @Override
    public void run(Bench bench, Figures figures) throws IOException, InterruptedException {
        try (Target target = bench.openFull();
                Scratch scratch = Scratch.create()) {
            target.burst(bench.wrk(), target.checks(), bench.warmUpSeconds());
            // Its optimising compiler would take a core. With no host names, it cannot look up its latest release.
            String jvm = "--add-opens=java.base/java.lang=ALL-UNNAMED,-Xmx2g,-XX:+UseSerialGC,"
                    + "-XX:TieredStopAtLevel=1,-Djdk.net.hosts.file="
                    + Files.createFile(scratch.path().resolve("hosts"));
            Path log = bench.logs().resolve("gatling.log");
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
                            "-Dgatling.jvmArgs=" + jvm,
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
            String report = Files.readString(log);
            figures.add(new Measure("Spike: pings, none failed", Measure.Unit.COUNT), total(report, "request count"));
            figures.add(
                    new Measure("Spike: p50", Measure.Unit.MILLISECONDS),
                    total(report, "response time 50th percentile"));
            figures.add(
                    new Measure("Spike: p99", Measure.Unit.MILLISECONDS),
                    total(report, "response time 99th percentile"));
        }
    }

    private static double total(String report, String row) {
        Matcher found = Pattern.compile("> " + row + "[^|\n]*\\|\\s*([\\d,]+)").matcher(report);
        if (!found.find()) {
            throw new BenchmarkFailure("Gatling's report lacks its " + row);
        }
        return Double.parseDouble(found.group(1).replace(",", ""));
    }
}
