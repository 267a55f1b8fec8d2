package io.pingwheel.ingest;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.ingest.directory.CheckFinder;
import io.pingwheel.ingest.directory.Directory;
import io.pingwheel.store.Backend;
import io.pingwheel.store.Latencies;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.store.stream.StreamWriter;
import io.vertx.core.Context;
import io.vertx.core.Future;
import java.util.UUID;
import java.util.concurrent.TimeUnit;

/** Hands pings to Redis, and counts them. Each event loop that takes pings has one. */
public final class Intake {
    private static final int CONNECTIONS = 2;

    private final Database database;
    private final RedisLink redis;
    private final StreamWriter writer;
    private final CheckFinder finder;
    private final Counter accepted;
    private final Counter refused;
    private final Timer acknowledge;

    public Intake(Context context, Backend backend, Directory directory, MeterRegistry registry) {
        database = backend.database(context.owner(), CONNECTIONS);
        redis = backend.redis(context.owner());
        writer = new StreamWriter(context, redis, backend.installation());
        finder = new CheckFinder(directory, database);
        accepted = Counter.builder("pingwheel.pings.accepted")
                .description("Pings that Redis has taken")
                .register(registry);
        refused = Counter.builder("pingwheel.pings.refused")
                .description("Pings whose sender was told to try again")
                .register(registry);
        acknowledge =
                Latencies.timer(registry, "pingwheel.acknowledge", "From a whole ping arriving to Redis having it");
    }

    public CheckFinder finder() {
        return finder;
    }

    /**
     * Succeeds once the ping may be acknowledged.
     *
     * @param arrivedNanos by {@link System#nanoTime}
     */
    public Future<?> accept(UUID check, Ping ping, long arrivedNanos) {
        return writer.appendPing(check, ping).andThen(result -> {
            if (result.succeeded()) {
                accepted.increment();
                acknowledge.record(System.nanoTime() - arrivedNanos, TimeUnit.NANOSECONDS);
            } else {
                refused.increment();
            }
        });
    }

    public void close() {
        redis.close();
        database.close();
    }
}
