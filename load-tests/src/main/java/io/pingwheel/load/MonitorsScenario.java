package io.pingwheel.load;

import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Ten thousand HTTP monitors at a poll a minute, all of one loopback server. */
final class MonitorsScenario implements Scenario {
    private static final int MONITORS = 10_000;
    private static final Duration INTERVAL = Duration.ofMinutes(1);

    @Override
    public String name() {
        return "monitors";
    }

    @Override
    public boolean needsPingwheel() {
        return true;
    }

    @Override
    public void run(Bench bench, Figures figures) throws IOException, InterruptedException {
        Map<String, List<Long>> pollsMs = new ConcurrentHashMap<>();
        Vertx vertx = Vertx.vertx();
        try (Target target = bench.openTarget()) {
            int port = vertx.createHttpServer()
                    .requestHandler(request -> {
                        pollsMs.computeIfAbsent(request.path(), first -> new CopyOnWriteArrayList<>())
                                .add(System.currentTimeMillis());
                        request.response().end("ok");
                    })
                    .listen(0, "127.0.0.1")
                    .await()
                    .actualPort();
            target.populate(
                    MONITORS,
                    number -> JsonObject.of(
                            "monitor",
                            JsonObject.of("url", "http://127.0.0.1:" + port + "/" + number, "contains", "ok")));
            if (!Poll.until(INTERVAL, () -> pollsMs.size() == MONITORS)) {
                throw new BenchmarkFailure("only " + pollsMs.size() + " monitors had their first poll within a minute");
            }
            // By then each has left its first poll behind, and has its place in the minute.
            Thread.sleep(INTERVAL.toMillis() / 2);
            Usage usage = target.process().usage();
            double cpuBefore = usage.cpuSeconds("");
            long fromMs = System.currentTimeMillis();
            Thread.sleep(INTERVAL.toMillis());
            double cpu = usage.cpuSeconds("") - cpuBefore;
            long polls = pollsMs.values().stream()
                    .flatMap(List::stream)
                    .filter(atMs -> atMs >= fromMs && atMs < fromMs + INTERVAL.toMillis())
                    .count();
            long wrong = target.process()
                    .tables()
                    .number("SELECT count(*) FROM check_states WHERE status <> 'up' OR ping_count < 2");
            if (wrong > 0) {
                throw new BenchmarkFailure(wrong + " monitors are not up, or were polled only once");
            }
            figures.add(new Measure("Monitors: polls in a minute", Measure.Unit.COUNT), (double) polls);
            figures.add(
                    new Measure("Monitors: share of a core", Measure.Unit.PERCENT), 100 * cpu / INTERVAL.toSeconds());
            figures.add(
                    new Measure("Monitors: lateness p99", Measure.Unit.MILLISECONDS),
                    1e3
                            * target.gauge("pingwheel_poll_lateness_seconds{quantile=\"0.99\"}")
                                    .orElseThrow());
        } finally {
            vertx.close().await();
        }
    }
}
