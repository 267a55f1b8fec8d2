package io.pingwheel.load;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;

/** How long the dashboard's list of checks takes, unfiltered and with each kind of filter. */
final class DashboardScenario implements Scenario {
    private static final int REQUESTS = 40;
    private static final int WARM_UP_REQUESTS = 5;
    private static final int TAGS = 20;
    private static final int TROUBLED_ONE_IN = 200;
    private static final long PAUSE_MS = 50;
    private static final Map<String, String> VIEWS = views();

    @Override
    public String name() {
        return "dashboard";
    }

    @Override
    public boolean needsPingwheel() {
        return true;
    }

    @Override
    public void run(Bench bench, Figures figures) throws IOException, InterruptedException {
        if (bench.running() != null) {
            throw new BenchmarkFailure(
                    "the dashboard is measured on a server that the benchmark starts: leave out --base-url");
        }
        try (Target target = bench.openTarget()) {
            populate(target, bench);
            DashboardClient dashboard =
                    DashboardClient.claim(Files.readString(bench.logs().resolve("server.log")));
            for (int i = 0; i < WARM_UP_REQUESTS; i++) {
                dashboard.list("");
            }
            for (Map.Entry<String, String> view : VIEWS.entrySet()) {
                Histogram micros = new Histogram(3);
                for (int i = 0; i < REQUESTS; i++) {
                    long beganNs = System.nanoTime();
                    String page = dashboard.list(view.getValue());
                    micros.recordValue((System.nanoTime() - beganNs) / 1000);
                    if (!page.contains(view.getValue().isEmpty() ? "status down" : ">benchmark-")) {
                        throw new BenchmarkFailure("the list lacks its checks for '" + view.getValue() + "'");
                    }
                    Thread.sleep(PAUSE_MS);
                }
                figures.add("Dashboard, " + view.getKey() + ":", Latency.of(micros));
            }
        }
    }

    /** One check in 200 is down, and as many are late. */
    private static void populate(Target target, Bench bench) throws IOException, InterruptedException {
        List<Check> checks = target.api()
                .createAll(IntStream.range(0, bench.checks())
                        .mapToObj(i -> {
                            JsonObject check =
                                    ManagementApi.quietCheck("benchmark-" + i).put("tags", "team-" + i % TAGS);
                            int kind = i % TROUBLED_ONE_IN;
                            return kind > 1 ? check : check.put("timeout", 1).put("grace", kind == 0 ? 0 : 86_400);
                        })
                        .toList());
        target.pingEach(bench.wrk(), checks);
    }

    private static Map<String, String> views() {
        Map<String, String> views = new LinkedHashMap<>();
        views.put("first page", "");
        views.put("search", "?q=benchmark-77");
        views.put("one tag", "?tag=team-7");
        views.put("late checks", "?status=grace");
        return views;
    }
}
