package io.pingwheel.load;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The server being measured, with its population of checks. Closing it stops the server if we started it. */
final class Target implements AutoCloseable {
    private static final String COMMITTED = "pingwheel_pings_committed_total";
    private static final Duration COMMIT_LIMIT = Duration.ofMinutes(5);

    record Burst(Wrk.Result replies, Instant lastCommit) {}

    interface Load {
        Wrk.Result send() throws IOException, InterruptedException;
    }

    private final URI baseUrl;
    private final String apiKey;
    private final Http http;
    private final ManagementApi api;
    private final @Nullable ServerProcess process;
    private final Runnable onClose;
    private List<Check> checks = List.of();

    Target(URI baseUrl, String apiKey, @Nullable ServerProcess process, Runnable onClose) {
        this.onClose = onClose;
        this.baseUrl = baseUrl;
        this.apiKey = apiKey;
        this.http = new Http(baseUrl);
        this.api = new ManagementApi(baseUrl, apiKey);
        this.process = process;
    }

    ManagementApi api() {
        return api;
    }

    URI baseUrl() {
        return baseUrl;
    }

    String apiKey() {
        return apiKey;
    }

    ServerProcess process() {
        if (process == null) {
            throw new BenchmarkFailure("this needs a server that the benchmark starts: leave out --base-url");
        }
        return process;
    }

    int smtpPort() {
        return process().smtpPort();
    }

    List<Check> checks() {
        return checks;
    }

    List<Check> populate(int count) throws IOException, InterruptedException {
        return populate(count, number -> ManagementApi.quietCheck("benchmark-" + number));
    }

    List<Check> populate(int count, IntFunction<JsonObject> check) throws IOException, InterruptedException {
        checks = api.createAll(IntStream.range(0, count).mapToObj(check).toList());
        return checks;
    }

    /** The same data and population in a new process. Closing the result stops that, and keeps the data. */
    Target restarted() throws IOException, InterruptedException {
        process().restart();
        Target again = new Target(baseUrl, apiKey, process, process()::stop);
        again.checks = checks;
        return again;
    }

    /** The sum of {@code n_pings}, from the table where that can be reached: a million checks are a gigabyte of JSON. */
    long countPings() throws IOException, InterruptedException {
        return process == null
                ? api.countPings(checks)
                : process.tables().number("SELECT sum(ping_count) FROM check_states");
    }

    void ping(Check check) throws IOException, InterruptedException {
        Http.send(http.request(check.pingUrl().toString())).text();
    }

    /** Pings every check at least once. */
    void pingEach(Wrk wrk, List<Check> pinged) throws IOException, InterruptedException {
        int next = 0;
        while (next < pinged.size()) {
            List<Check> rest = pinged.subList(next, pinged.size());
            long sent = burst(wrk, rest, 1).replies().acknowledged();
            next += (int) Math.min(sent, rest.size());
        }
    }

    /** Pings the checks as fast as the server answers, then waits until it has committed every ping. */
    Burst burst(Wrk wrk, List<Check> pinged, int seconds) throws IOException, InterruptedException {
        return burst(() -> wrk.ping(pinged.stream().map(Check::pingUrl).toList(), seconds));
    }

    Burst burst(Load load) throws IOException, InterruptedException {
        OptionalLong before = committedPings();
        Wrk.Result replies = load.send();
        if (before.isEmpty()) {
            // Healthchecks commits before it replies.
            return new Burst(replies, replies.lastReply());
        }
        long goal = before.getAsLong() + replies.acknowledged();
        if (!Poll.until(COMMIT_LIMIT, () -> committedPings().orElse(0) >= goal)) {
            throw new BenchmarkFailure((goal - committedPings().orElse(0))
                    + " acknowledged pings were not committed within " + COMMIT_LIMIT.toMinutes() + " minutes");
        }
        return new Burst(replies, Instant.now());
    }

    /** Pings committed in PostgreSQL so far. Empty if the server is not Pingwheel. */
    private OptionalLong committedPings() throws IOException, InterruptedException {
        OptionalLong committed = counter(COMMITTED);
        if (committed.isEmpty() && process != null) {
            throw new BenchmarkFailure("/metrics lacks " + COMMITTED);
        }
        return committed;
    }

    OptionalLong counter(String series) throws IOException, InterruptedException {
        return gauge(series).stream().mapToLong(Math::round).findFirst();
    }

    /** The value of a series in {@code /metrics}, if the server has it. */
    OptionalDouble gauge(String series) throws IOException, InterruptedException {
        try (Http.Reply reply = Http.send(http.request("metrics"))) {
            return (reply.status() == 404 ? "" : reply.text())
                    .lines()
                    .filter(line -> line.startsWith(series + " "))
                    .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                    .findFirst();
        }
    }

    @Override
    public void close() {
        onClose.run();
    }
}
