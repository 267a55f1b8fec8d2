package io.pingwheel.load;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A client of the Healthchecks Management API and of Pingwheel's additions to it. */
final class ManagementApi {
    private static final int BULK_SIZE = 5_000;
    private static final Set<Integer> NO_SUCH_ROUTE = Set.of(404, 405);

    private final Http http;
    private final String key;

    ManagementApi(URI baseUrl, String key) {
        this.http = new Http(baseUrl);
        this.key = key;
    }

    /** The body of a check that has no channel and will not fall due during a test. */
    static JsonObject quietCheck(String name) {
        return new JsonObject()
                .put("name", name)
                .put("slug", name)
                .put("timeout", Duration.ofDays(30).toSeconds());
    }

    Check create(JsonObject check) throws IOException, InterruptedException {
        try (Http.Reply reply = post("checks/", check)) {
            return Check.read(reply.stream());
        }
    }

    /** Creates the checks in bulk, or one by one on a server that cannot. */
    List<Check> createAll(List<JsonObject> checks) throws IOException, InterruptedException {
        List<Check> created = new ArrayList<>();
        for (int from = 0; from < checks.size(); from += BULK_SIZE) {
            List<JsonObject> batch = checks.subList(from, Math.min(from + BULK_SIZE, checks.size()));
            try (Http.Reply reply = post("checks/bulk", new JsonObject().put("checks", new JsonArray(batch)))) {
                if (NO_SUCH_ROUTE.contains(reply.status())) {
                    for (JsonObject check : batch) {
                        created.add(create(check));
                    }
                } else {
                    created.addAll(Check.readList(reply.stream()));
                }
            }
        }
        if (created.size() != checks.size()) {
            throw new BenchmarkFailure("asked for " + checks.size() + " checks and got " + created.size());
        }
        return created;
    }

    /** The sum of these checks' {@code n_pings}, as stored now. */
    long countPings(List<Check> checks) throws IOException, InterruptedException {
        Set<String> uuids = checks.stream().map(Check::uuid).collect(Collectors.toSet());
        try (Http.Reply reply = Http.send(request("checks/"))) {
            return Check.readList(reply.stream()).stream()
                    .filter(check -> uuids.contains(check.uuid()))
                    .mapToLong(Check::pingCount)
                    .sum();
        }
    }

    List<Instant> pingTimes(Check check) throws IOException, InterruptedException {
        JsonArray pings =
                Http.send(request("checks/" + check.uuid() + "/pings/")).json().getJsonArray("pings");
        return IntStream.range(0, pings.size())
                .mapToObj(i -> OffsetDateTime.parse(pings.getJsonObject(i).getString("date"))
                        .toInstant())
                .toList();
    }

    /** Returns the new channel's id. */
    String createWebhook(String name, URI url) throws IOException, InterruptedException {
        JsonObject channel = new JsonObject()
                .put("kind", "webhook")
                .put("name", name)
                .put("config", new JsonObject().put("url", url.toString()));
        return post("channels/", channel).json().getString("id");
    }

    private Http.Reply post(String path, JsonObject body) throws IOException, InterruptedException {
        return Http.send(request(path)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body.encode())));
    }

    private HttpRequest.Builder request(String path) {
        return http.request("api/v3/" + path).header("X-Api-Key", key);
    }
}
