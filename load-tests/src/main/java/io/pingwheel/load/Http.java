package io.pingwheel.load;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;

/** Blocking requests below one base URL. */
final class Http {
    private static final Duration REPLY_LIMIT = Duration.ofMinutes(5);
    private static final int QUOTED_BYTES_MAX = 300;
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();

    private final URI baseUrl;

    Http(URI baseUrl) {
        this.baseUrl = URI.create(baseUrl.toString().replaceFirst("/*$", "/"));
    }

    /** Starts a request for a path relative to the base URL, or for an absolute URL. */
    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(baseUrl.resolve(path)).timeout(REPLY_LIMIT);
    }

    boolean isReady() throws InterruptedException {
        try (Reply reply = send(request("readyz").timeout(Duration.ofSeconds(5)))) {
            return reply.status() == 200;
        } catch (IOException notListeningYet) {
            return false;
        }
    }

    static Reply send(HttpRequest.Builder builder) throws IOException, InterruptedException {
        HttpRequest request = builder.build();
        String name = request.method() + " " + request.uri();
        try {
            HttpResponse<InputStream> response = CLIENT.send(request, HttpResponse.BodyHandlers.ofInputStream());
            return new Reply(name, response.statusCode(), response.body());
        } catch (IOException e) {
            throw new IOException(name + " failed: " + e, e);
        }
    }

    record Reply(String request, int status, InputStream body) implements AutoCloseable {
        /** The body of a 2xx reply. Any other status fails the benchmark. */
        InputStream stream() throws IOException {
            if (status / 100 != 2) {
                String start = new String(body.readNBytes(QUOTED_BYTES_MAX), StandardCharsets.UTF_8);
                throw new BenchmarkFailure(request + " gave " + status + ": " + start.strip());
            }
            return body;
        }

        String text() throws IOException {
            try (InputStream stream = stream()) {
                return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
            }
        }

        JsonObject json() throws IOException {
            return new JsonObject(text());
        }

        @Override
        public void close() throws IOException {
            body.close();
        }
    }
}
