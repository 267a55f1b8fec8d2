package io.pingwheel.ingest;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.ingest.directory.CheckFinder;
import io.pingwheel.ingest.directory.Directory;
import io.pingwheel.store.Backend;
import io.pingwheel.store.Installation;
import io.pingwheel.store.Latencies;
import io.pingwheel.store.Trouble;
import io.pingwheel.store.check.Provisioning;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.store.stream.StreamWriter;
import io.vertx.core.Context;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands pings to Redis, and counts them. Each event loop that takes pings has one. */
public final class Intake {
    private static final int CONNECTIONS = 4;

    private static final Duration PROVISION_TIME_MAX = Duration.ofSeconds(5);
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);

    private final Trouble provisionTrouble = new Trouble(LOG, "create a check for its first ping");
    private final Installation installation;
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
        installation = backend.installation();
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

    /** Creates a check for its first ping. */
    public Future<Provisioning.Provisioned> provision(long projectId, CheckSettings settings) {
        return Provisioning.create(database, installation, projectId, settings)
                .timeout(PROVISION_TIME_MAX)
                .andThen(provisionTrouble::note);
    }

    public void close() {
        redis.close();
        database.close();
    }
}
