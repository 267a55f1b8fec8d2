package io.pingwheel.app.demo;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.project.Projects;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the healthy made-up jobs running and gives them a status page, through the same URLs as real clients use. */
final class DemoTraffic implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DemoTraffic.class);

    private final ScheduledExecutorService scheduler = Executors.newSingleThreadScheduledExecutor();
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Random random = new Random();
    private final SiteRoot site;
    private final List<UUID> checks;
    private final Projects.NewKeys keys;

    /** The checks are those of {@link DemoJob#ALL}, in order. */
    DemoTraffic(SiteRoot site, Projects.NewKeys keys, List<UUID> checks) {
        this.checks = checks;
        this.site = site;
        this.keys = keys;
    }

    void start() {
        publishStatusPage();
        for (DemoJob job : DemoJob.ALL) {
            if (job.state() == DemoJob.State.HEALTHY) {
                // A job with a period runs at once, because its history may have used up most of the period.
                long nowMs = System.currentTimeMillis();
                run(job, job.settings().rules().timing().schedule() == null ? nowMs : job.startAfter(nowMs));
            }
        }
    }

    @Override
    public void close() {
        scheduler.shutdownNow();
    }

    private void publishStatusPage() {
        JsonArray shown = new JsonArray();
        for (int i = 0; i < checks.size(); i++) {
            String name = DemoJob.ALL.get(i).publicName();
            if (!name.isEmpty()) {
                shown.add(JsonObject.of("check", checks.get(i).toString(), "name", name));
            }
        }
        JsonObject page = JsonObject.of("title", "Example Shop", "slug", "example-shop", "checks", shown);
        JsonObject incident = new JsonObject()
                .put("title", "Last night's backup failed")
                .put("message", "The shop is not affected. We are looking into it.");
        JsonObject update = new JsonObject()
                .put("status", "identified")
                .put("message", "The backup disk is full. A larger one is being attached.");
        String pages = "/api/v3/status-pages/";
        String id = new JsonObject(post(pages, page.encode())).getString("id");
        post(pages + id + "/incidents/", incident.encode());
        post(pages + id + "/incidents/1/updates", update.encode());
    }

    private void run(DemoJob job, long startMs) {
        String url = "/ping/" + keys.ping() + "/" + job.settings().slug();
        at(startMs, () -> {
            post(url + "/start", "");
            at(startMs + job.durationMs(random), () -> post(url + "/0", job.output()));
            run(job, job.startAfter(startMs));
        });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Its tasks report their own failures.
    private void at(long timeMs, Runnable task) {
        scheduler.schedule(task, timeMs - System.currentTimeMillis(), TimeUnit.MILLISECONDS);
    }

    private String post(String path, String body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(site.url() + path))
                .header("X-Api-Key", keys.readWrite())
                .timeout(Duration.ofSeconds(10))
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build();
        try {
            return http.send(request, HttpResponse.BodyHandlers.ofString()).body();
        } catch (IOException e) {
            LOG.warn("A made-up job could not reach the server: {}", FailureLog.describe(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return "{}";
    }
}
