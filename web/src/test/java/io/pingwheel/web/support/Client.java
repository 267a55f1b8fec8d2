package io.pingwheel.web.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** Talks to a server as its users do. JSON in tests is written with single quotes. */
public record Client(String site, String apiKey) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** A reply. */
    public record Reply(int status, java.net.http.HttpHeaders headers, byte[] bytes) {
        public String text() {
            return new String(bytes, UTF_8);
        }

        public JsonObject json() {
            return new JsonObject(text());
        }

        public String header(String name) {
            return headers.firstValue(name).orElse(null);
        }

        public Reply expect(int expected) {
            assertThat(status).as("the status of the reply %.300s", text()).isEqualTo(expected);
            return this;
        }

        /** The objects in one array of the reply. */
        public List<JsonObject> list(String name) {
            return expect(200).json().getJsonArray(name).stream()
                    .map(JsonObject.class::cast)
                    .toList();
        }
    }

    public Client withKey(String otherKey) {
        return new Client(site, otherKey);
    }

    /** Any request below the site root, without a key. Headers are given as name, value, name, value. */
    public Reply send(String method, String path, byte[] body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(site + path))
                .timeout(Duration.ofSeconds(60))
                .method(
                        method,
                        body.length == 0
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofByteArray(body));
        if (headers.length > 0) {
            request.headers(headers);
        }
        try {
            HttpResponse<byte[]> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            return new Reply(response.statusCode(), response.headers(), response.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public Reply fetch(String path, String... headers) {
        return send("GET", path, new byte[0], headers);
    }

    /** A request below {@code /api/v3/}. */
    public Reply api(String method, String path, JsonObject body) {
        return send(
                method,
                "/api/v3/" + path,
                body == null ? new byte[0] : body.toBuffer().getBytes(),
                "X-Api-Key",
                apiKey);
    }

    public Reply get(String path) {
        return api("GET", path, null);
    }

    public Reply post(String path, String json) {
        return send("POST", "/api/v3/" + path, json.replace('\'', '"').getBytes(UTF_8), "X-Api-Key", apiKey);
    }

    public Reply delete(String path) {
        return api("DELETE", path, null);
    }

    /** Gives the new check's UUID. */
    public String createCheck(String json) {
        return post("checks/", json).expect(201).json().getString("uuid");
    }

    /** Gives the UUIDs of new checks that are named by a prefix and a number from 0. */
    public List<String> createChecks(int count, String namePrefix, String json) {
        JsonArray checks = new JsonArray();
        IntStream.range(0, count)
                .forEach(n -> checks.add(new JsonObject(json.replace('\'', '"')).put("name", namePrefix + n)));
        return api("POST", "checks/bulk", JsonObject.of("checks", checks)).list("checks").stream()
                .map(check -> check.getString("uuid"))
                .toList();
    }

    /** Gives the new channel's id. */
    public String createChannel(String kind, JsonObject config) {
        return api("POST", "channels/", JsonObject.of("kind", kind, "config", config))
                .expect(201)
                .json()
                .getString("id");
    }

    public String createWebhook(String url) {
        return createChannel("webhook", JsonObject.of("url", url));
    }

    public String createPagerDuty(String baseUrl) {
        return createChannel("pd", JsonObject.of("routing_key", "a".repeat(32), "base_url", baseUrl));
    }

    public JsonObject check(String uuid) {
        return get("checks/" + uuid).expect(200).json();
    }

    public String status(String uuid) {
        return check(uuid).getString("status");
    }

    public List<JsonObject> pings(String uuid) {
        return get("checks/" + uuid + "/pings/").list("pings");
    }

    /** Sends a ping, to a path below {@code /ping/}, that must be accepted. */
    public void ping(String path) {
        fetch("/ping/" + path).expect(200);
    }

    public void ping(String path, String body) {
        send("POST", "/ping/" + path, body.getBytes(UTF_8)).expect(200);
    }
}
