package io.pingwheel.store.time;

import io.vertx.core.Future;
import java.util.function.Supplier;

/** Keeps an {@link AgreedClock} in touch with the servers' clocks. Each process runs one. */
public final class ClockReader {
    private static final long READ_EVERY_MS = 1000;
    /** A slower answer says too little about the time. */
    private static final long ROUND_TRIP_MS_MAX = 1000;

    private static final int FIRST_ROUNDS_MAX = 5;

    private final Scheduler scheduler;
    private final AgreedClock clock;
    private final Server redis;
    private final Server postgres;
    private Scheduler.Timer timer = Scheduler.Timer.NONE;

    public ClockReader(
            Scheduler scheduler,
            AgreedClock clock,
            Supplier<Future<Long>> redisTimeMs,
            Supplier<Future<Long>> postgresTimeMs) {
        this.scheduler = scheduler;
        this.clock = clock;
        redis = new Server(AgreedClock.Source.REDIS, redisTimeMs);
        postgres = new Server(AgreedClock.Source.POSTGRES, postgresTimeMs);
    }

    /** Succeeds when the clock may be used. If the servers do not answer in time, it follows the host's until they do. */
    public Future<Void> start() {
        return readFirst(FIRST_ROUNDS_MAX).onSuccess(read -> {
            clock.agree();
            timer = scheduler.every(READ_EVERY_MS, () -> readBoth().onComplete(done -> clock.agree()));
        });
    }

    public void stop() {
        timer.cancel();
    }

    /** The first answers include making the connections, and may come too late to count. */
    private Future<Void> readFirst(int roundsLeft) {
        return readBoth()
                .transform(read ->
                        read.succeeded() || roundsLeft == 1 ? Future.succeededFuture() : readFirst(roundsLeft - 1));
    }

    private Future<?> readBoth() {
        return scheduler.within(ROUND_TRIP_MS_MAX, Future.join(redis.read(), postgres.read()));
    }

    /** One server's clock, which is asked one question at a time. */
    private final class Server {
        private final AgreedClock.Source source;
        private final Supplier<Future<Long>> timeMs;
        private Future<?> reading = Future.succeededFuture();

        Server(AgreedClock.Source source, Supplier<Future<Long>> timeMs) {
            this.source = source;
            this.timeMs = timeMs;
        }

        Future<?> read() {
            if (reading.isComplete()) {
                long askedMs = scheduler.monotonicMs();
                reading = timeMs.get().compose(answerMs -> {
                    long roundTripMs = scheduler.monotonicMs() - askedMs;
                    if (roundTripMs > ROUND_TRIP_MS_MAX) {
                        return Future.failedFuture("the answer came too late");
                    }
                    clock.read(source, answerMs, roundTripMs);
                    return Future.succeededFuture();
                });
            }
            return reading;
        }
    }
}
