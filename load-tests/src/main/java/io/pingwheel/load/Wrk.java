package io.pingwheel.load;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;

/**
 * Runs wrk with {@code pings.lua}. The floor and every server get the same script and settings.
 *
 * @param perSecond the rate to keep, or 0 for as fast as the server answers
 */
record Wrk(int connections, boolean keepsAlive, long perSecond) {
    private static final int REPLY_LIMIT_SECONDS = 30;

    /** A run in which every request that was sent got a reply, and none was an error. */
    record Result(long acknowledged, Instant firstRequest, Instant lastReply, Latency latency) {
        double perSecondUntil(Instant end) {
            return acknowledged * 1e9 / Duration.between(firstRequest, end).toNanos();
        }
    }

    Wrk reconnecting() {
        return new Wrk(connections, false, perSecond);
    }

    Wrk pacedAt(double rate) {
        return new Wrk(connections, keepsAlive, Math.round(rate));
    }

    /** Pings the URLs, which must share a host, round robin. */
    Result ping(List<URI> urls, int seconds) throws IOException, InterruptedException {
        URI origin = urls.get(0).resolve("/");
        if (!"http".equals(origin.getScheme())) {
            throw new BenchmarkFailure("pings are measured over plain HTTP, but the ping URLs start with " + origin);
        }
        try (Scratch scratch = Scratch.create();
                InputStream source = Objects.requireNonNull(Wrk.class.getResourceAsStream("pings.lua"))) {
            Path script = Files.write(scratch.path().resolve("pings.lua"), source.readAllBytes());
            Path paths = Files.write(
                    scratch.path().resolve("paths"),
                    urls.stream().map(URI::getRawPath).toList());
            Process wrk = new ProcessBuilder(
                            "wrk",
                            "--threads=1",
                            "--connections=" + connections,
                            "--duration=" + (seconds + REPLY_LIMIT_SECONDS),
                            "--timeout=" + REPLY_LIMIT_SECONDS,
                            "--script=" + script,
                            origin.toString(),
                            paths.toString(),
                            Integer.toString(seconds),
                            Integer.toString(connections),
                            Boolean.toString(keepsAlive),
                            Long.toString(perSecond))
                    .redirectErrorStream(true)
                    .start();
            Thread shutdownHook = new Thread(wrk::destroy);
            Runtime.getRuntime().addShutdownHook(shutdownHook);
            String output = new String(wrk.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            wrk.waitFor();
            Runtime.getRuntime().removeShutdownHook(shutdownHook);
            return parse(output);
        }
    }

    static Result parse(String output) {
        JsonObject summary = output.lines()
                .filter(line -> line.startsWith("{"))
                .findFirst()
                .map(JsonObject::new)
                .orElseThrow(() -> new BenchmarkFailure("wrk gave no result: " + output.strip()));
        long replies = summary.getLong("replies");
        long refusals = summary.getLong("refusals");
        long socketErrors = summary.getLong("socketErrors");
        if (refusals > 0 || socketErrors > 0) {
            throw new BenchmarkFailure(
                    refusals + " of " + replies + " replies were errors, with " + socketErrors + " socket errors");
        }
        long finishedUs = summary.getLong("finishedUs");
        if (finishedUs == 0) {
            throw new BenchmarkFailure("some pings had no reply after " + REPLY_LIMIT_SECONDS + " s");
        }
        return new Result(
                replies,
                Instant.EPOCH.plus(summary.getLong("startedUs"), ChronoUnit.MICROS),
                Instant.EPOCH.plus(finishedUs, ChronoUnit.MICROS),
                new Latency(summary.getLong("p50Us"), summary.getLong("p99Us"), summary.getLong("maxUs")));
    }
}
