package io.pingwheel.ingest.http;

import io.pingwheel.core.ping.BodyKeeper;
import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;

/** The replies to pings. Those on the fast path are built once. */
final class Replies {
    private static final Buffer OK = Buffer.buffer("OK");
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

    private Replies() {}

    static void ok(HttpServerRequest request) {
        begin(request, 200).end(OK);
    }

    static void unavailable(HttpServerRequest request) {
        begin(request, 503).putHeader("retry-after", "1").end("the ping was not stored; try again");
    }

    static void refuse(HttpServerRequest request, Refusal refusal) {
        begin(request, refusal.status()).end(String.valueOf(refusal.getMessage()));
    }

    private static HttpServerResponse begin(HttpServerRequest request, int status) {
        HttpServerResponse response = request.response().setStatusCode(status);
        response.headers().setAll(HEADERS);
        return response;
    }
}
