package io.pingwheel.app.client;

import io.pingwheel.app.process.StartException;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.Text;
import io.pingwheel.store.FailureLog;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.function.Consumer;

/** A project's API, on Pingwheel or Healthchecks. Its methods block, and throw {@link StartException} with the cause. */
public record ApiClient(URI site, String key) {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private static final Duration REPLY_TIME_MAX = Duration.ofMinutes(2);

    /** The URL may go on into the API, as one that was copied from its docs does. */
    public static ApiClient of(String url, String key) {
        if (!key.strip().matches("[!-~]+")) {
            throw new StartException("the API key has a space or a character that no key has");
        }
        try {
            return new ApiClient(
                    URI.create(SiteRoot.parse(url.strip().replaceFirst("/api(/v\\d(/.*)?|/)?$", ""))
                            .url()),
                    key.strip());
        } catch (IllegalArgumentException e) {
            throw new StartException("the server's URL must look like https://pingwheel.example.org");
        }
    }

    public JsonObject get(String path) {
        return send(request(path));
    }

    public JsonObject post(String path, JsonObject body) {
        return send(request(path)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body.encode())));
    }

    /** The filter is empty, or parameters that each start with {@code &}. */
    public void forEachCheck(String filter, Consumer<JsonObject> each) {
        for (String cursor = ""; cursor != null; ) {
            JsonObject page = get("checks/?limit=1000" + filter
                    + (cursor.isEmpty() ? "" : "&cursor=" + URLEncoder.encode(cursor, StandardCharsets.UTF_8)));
            page.getJsonArray("checks", new JsonArray()).forEach(check -> each.accept((JsonObject) check));
            cursor = page.getString("next_cursor");
        }
    }

    /** Returns when the server is ready, or the time is up. */
    public void awaitReady(Duration patience) throws InterruptedException {
        HttpRequest probe = HttpRequest.newBuilder(URI.create(site + "/readyz"))
                .timeout(Duration.ofSeconds(5))
                .build();
        for (long startNanos = System.nanoTime();
                System.nanoTime() - startNanos < patience.toNanos();
                Thread.sleep(1000)) {
            if (HTTP.sendAsync(probe, HttpResponse.BodyHandlers.discarding())
                    .handle((reply, failure) -> reply != null && reply.statusCode() == 200)
                    .join()) {
                return;
            }
        }
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(site + "/api/v3/" + path))
                .timeout(REPLY_TIME_MAX)
                .header("X-Api-Key", key);
    }

    private JsonObject send(HttpRequest.Builder request) {
        HttpResponse<String> reply;
        try {
            reply = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new StartException(site + " does not answer ("
                    + (e instanceof ConnectException ? "no connection" : FailureLog.describe(e))
                    + "); is the server running there?");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StartException("interrupted");
        }
        JsonObject json;
        try {
            json = new JsonObject(reply.body());
        } catch (DecodeException e) {
            throw new StartException(site + " answered " + reply.statusCode() + ", and not as the Management API does");
        }
        if (reply.statusCode() / 100 != 2) {
            String cause = Text.oneLine(String.valueOf(json.getValue("error")));
            throw new StartException(
                    reply.statusCode() == 400 ? cause : site + " answered " + reply.statusCode() + ": " + cause);
        }
        return json;
    }

    @Override
    public String toString() {
        return site.toString();
    }
}
