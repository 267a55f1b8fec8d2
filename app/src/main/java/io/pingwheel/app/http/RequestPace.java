package io.pingwheel.app.http;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * How slowly a client may send a request.
 *
 * @param grace the time that any request gets
 * @param bytesPerSecondMin each time this much arrives, it gets a second more
 */
public record RequestPace(Duration grace, int bytesPerSecondMin) {
    public static final RequestPace DEFAULT = new RequestPace(Duration.ofSeconds(30), 1024);

    /** How long a request may still take; not positive if it has been too slow. */
    long leftNanos(long beganNanos, long bytes) {
        return beganNanos + grace.toNanos() + TimeUnit.SECONDS.toNanos(bytes / bytesPerSecondMin) - System.nanoTime();
    }

    /** An HTTP/2 connection can look lively while one of its requests trickles, so each is watched by itself. */
    void watchStream(Vertx vertx, HttpServerRequest request) {
        long beganNanos = System.nanoTime();
        // The first look is soon, so that the usual quick request is not kept in memory for the whole grace time.
        vertx.setPeriodic(Math.min(1000, grace.toMillis()), timer -> {
            if (request.isEnded() || request.response().closed()) {
                vertx.cancelTimer(timer);
            } else if (leftNanos(beganNanos, request.bytesRead()) <= 0) {
                vertx.cancelTimer(timer);
                request.connection().close();
            }
        });
    }
}
