package io.pingwheel.app.chaos;

import io.pingwheel.web.support.Client;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/**
 * A scheduled job, and its own record of what it sent and what was acknowledged.
 *
 * <p>Each request has its number as its run id. A second try has a new number, since a request that got no answer may
 * take effect all the same, and must not pass for a ping that was applied twice.
 */
final class Job {
    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final String name;
    private final String check;
    private final List<String> sites;
    private final AtomicLong sent = new AtomicLong();
    private final Set<Long> acknowledged = ConcurrentHashMap.newKeySet();
    private final AtomicInteger runs = new AtomicInteger();
    private final AtomicInteger runsUnheard = new AtomicInteger();
    private volatile long silentFromMs = Long.MAX_VALUE;

    /** Creates its check, which keeps every ping of a run in its log. */
    Job(String name, Duration period, Duration grace, Client api, List<String> sites) {
        this.name = name;
        this.sites = sites;
        check = api.createCheck("{'name': '%s', 'timeout': %d, 'grace': %d, 'history': 10000, 'channels': '*'}"
                .formatted(name, period.toSeconds(), grace.toSeconds()));
    }

    String name() {
        return name;
    }

    String check() {
        return check;
    }

    /** Pings one ingest, and the next if that fails. If all do, the ping is lost. */
    CompletableFuture<Void> run() {
        int first = runs.getAndIncrement();
        CompletableFuture<Boolean> heard = CompletableFuture.completedFuture(false);
        for (int i = 0; i < sites.size(); i++) {
            String site = sites.get((first + i) % sites.size());
            heard = heard.thenCompose(done -> done ? CompletableFuture.completedFuture(true) : ping(site));
        }
        return heard.thenAccept(done -> runsUnheard.addAndGet(done ? 0 : 1));
    }

    void fallSilentAt(long timeMs) {
        silentFromMs = timeMs;
    }

    boolean isSilentAt(long timeMs) {
        return timeMs >= silentFromMs;
    }

    boolean isPunctual() {
        return silentFromMs == Long.MAX_VALUE;
    }

    boolean hasSent(UUID runId) {
        long number = runId.getLeastSignificantBits();
        return runId.equals(runId(number)) && number >= 1 && number <= sent.get();
    }

    Set<UUID> acknowledged() {
        return acknowledged.stream().map(this::runId).collect(Collectors.toSet());
    }

    int runsUnheard() {
        return runsUnheard.get();
    }

    /** The first half is the job's own, so that a ping in the wrong log is noticed. */
    private UUID runId(long number) {
        return new UUID(UUID.fromString(check).getMostSignificantBits(), number);
    }

    private CompletableFuture<Boolean> ping(String site) {
        long number = sent.incrementAndGet();
        // The client would repeat a GET of its own accord after a broken connection.
        HttpRequest request = HttpRequest.newBuilder(URI.create(site + "/ping/" + check + "?rid=" + runId(number)))
                .POST(HttpRequest.BodyPublishers.noBody())
                .timeout(PATIENCE)
                .build();
        return HTTP.sendAsync(request, HttpResponse.BodyHandlers.discarding())
                .handle((reply, failure) -> failure == null && reply.statusCode() == 200 && acknowledged.add(number));
    }
}
