package io.pingwheel.agent.http;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Sends a request until it is taken or refused for good.
 *
 * @param timeout for all attempts together
 */
public record Delivery(Duration timeout, int retriesMax) {
    public static final Delivery DEFAULT = new Delivery(Duration.ofSeconds(10), 5);
    private static final long PAUSE_MS_FIRST = 250;
    private static final long PAUSE_MS_MAX = 10_000;

    /** An answer other than 2xx. */
    public static final class RefusedException extends IOException {
        private final int status;

        RefusedException(Request request, ReceivedReply reply) {
            super(request.url() + " answered " + reply.status()
                    + (reply.body().matches("[\\w .,:;'=-]{1,200}\n?")
                            ? " " + reply.body().strip()
                            : ""));
            this.status = reply.status();
        }

        public int status() {
            return status;
        }
    }

    public ReceivedReply send(Request request) throws IOException, InterruptedException {
        return send(request, new CountDownLatch(1));
    }

    /** Once {@code outdated} is open, no further attempt starts. */
    public ReceivedReply send(Request request, CountDownLatch outdated) throws IOException, InterruptedException {
        long startNanos = System.nanoTime();
        long pauseMs = PAUSE_MS_FIRST;
        for (int retries = 0; ; retries++) {
            IOException failure;
            ReceivedReply reply = null;
            try {
                // The first attempt gets half of the time, so that a connection that hangs leaves time for another.
                Duration share = retries == 0 && retriesMax > 0 ? timeout.dividedBy(2) : left(startNanos);
                reply = HttpRequester.send(request, share, status -> true);
                if (reply.status() / 100 == 2) {
                    return reply;
                }
                failure = new RefusedException(request, reply);
            } catch (IOException e) {
                failure = new IOException(request.url() + ": " + e.getMessage(), e);
            }
            long waitMs = reply == null
                    ? pauseMs
                    : Math.max(pauseMs, reply.number("retry-after").orElse(0) * 1000L);
            boolean temporary =
                    reply == null || reply.status() >= 500 || reply.status() == 429 || reply.status() == 408;
            if (!temporary
                    || retries == retriesMax
                    || waitMs >= left(startNanos).toMillis()
                    || outdated.await(waitMs, TimeUnit.MILLISECONDS)) {
                throw failure;
            }
            pauseMs = Math.min(PAUSE_MS_MAX, pauseMs * 2);
        }
    }

    private Duration left(long startNanos) {
        return timeout.minusNanos(System.nanoTime() - startNanos);
    }
}
