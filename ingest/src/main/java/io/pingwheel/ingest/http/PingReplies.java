package io.pingwheel.ingest.http;

import static java.util.Objects.requireNonNull;

import io.pingwheel.core.ping.BodyKeeper;
import io.pingwheel.ingest.TooManyPingsException;
import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.HttpVersion;

/** The replies to pings. Those on the fast path are built once. */
final class PingReplies {
    private static final Buffer OK = Buffer.buffer("OK");
    private static final Buffer CREATED = Buffer.buffer("Created");
    private static final long LINGER_MS = 2000;
    private static final MultiMap HEADERS = HttpHeaders.headers()
            .add(HttpHeaders.CONTENT_TYPE, HttpHeaders.createOptimized("text/plain; charset=utf-8"))
            .add(
                    HttpHeaders.CACHE_CONTROL,
                    HttpHeaders.createOptimized("max-age=0, no-cache, no-store, must-revalidate, private"))
            .add(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, HttpHeaders.createOptimized("*"))
            .add(
                    HttpHeaders.createOptimized("ping-body-limit"),
                    HttpHeaders.createOptimized(String.valueOf(BodyKeeper.BYTES_MAX)))
            .copy(false);

    private PingReplies() {}

    static void accepted(HttpServerRequest request, boolean created) {
        begin(request, created ? 201 : 200).end(created ? CREATED : OK);
    }

    static void preflight(HttpServerRequest request) {
        begin(request, 204)
                .putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_METHODS, "GET, HEAD, POST, PUT")
                .putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_HEADERS, "*")
                .putHeader(HttpHeaders.ACCESS_CONTROL_MAX_AGE, "600")
                .end();
    }

    static void refuse(HttpServerRequest request, Throwable failure) {
        if (failure instanceof TooManyPingsException limit) {
            begin(request, 429)
                    .putHeader("retry-after", String.valueOf(limit.waitSeconds()))
                    .end("too many pings for this check");
            return;
        }
        PingRefusal refusal = PingRefusal.of(failure);
        HttpServerResponse response = begin(request, refusal.status());
        if (refusal.status() == 503) {
            response.putHeader("retry-after", "1");
        }
        if (refusal.status() == 413 && request.version() != HttpVersion.HTTP_2) {
            // The upload may never end, so the connection is closed. The delay lets the client read the reply first.
            response.putHeader(HttpHeaders.CONNECTION, HttpHeaders.CLOSE);
            requireNonNull(Vertx.currentContext()).owner().setTimer(LINGER_MS, timer -> request.connection()
                    .close());
        }
        response.end(String.valueOf(refusal.getMessage()));
    }

    private static HttpServerResponse begin(HttpServerRequest request, int status) {
        HttpServerResponse response = request.response().setStatusCode(status);
        response.headers().setAll(HEADERS);
        return response;
    }
}
