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
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamRecord;
import io.pingwheel.store.stream.StreamWriter;
import io.vertx.core.Context;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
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
    private final Admission admission;
    private final Supplier<Pulse> newPulse;
    private final Counter limited;
    private final Counter accepted;
    private final Counter refused;
    private final Timer acknowledge;
    private @Nullable Pulse pulse;

    public Intake(Context context, Backend backend, Directory directory, Admission admission, MeterRegistry registry) {
        this.admission = admission;
        database = backend.database(context.owner(), CONNECTIONS);
        redis = backend.redis(context.owner());
        installation = backend.installation();
        writer = new StreamWriter(context, redis, backend.installation());
        finder = new CheckFinder(directory, database);
        newPulse = () -> new Pulse(context.owner(), backend, admission, writer);
        limited = Counter.builder("pingwheel.pings.limited")
                .description("Pings turned away by the rate limit")
                .register(registry);
        accepted = Counter.builder("pingwheel.pings.accepted")
                .description("Pings that Redis has taken")
                .register(registry);
        refused = Counter.builder("pingwheel.pings.refused")
                .description("Pings whose sender was told to try again")
                .register(registry);
        acknowledge =
                Latencies.timer(registry, "pingwheel.acknowledge", "From a whole ping arriving to Redis having it");
    }

    /** To be called once the port is open. One intake of the process then leaves its signs of life. */
    public Future<?> listening() {
        if (!admission.takePulse()) {
            return Future.succeededFuture();
        }
        pulse = newPulse.get();
        return pulse.start();
    }

    /** To be called before the port closes. */
    public void closing() {
        if (pulse != null) {
            pulse.stop();
        }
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
        long waitMs = admission.charge(check);
        if (waitMs > 0) {
            limited.increment();
            return Future.failedFuture(new TooManyPingsException(waitMs));
        }
        int shard = installation.shardOf(check);
        return append(shard, new StreamRecord.Pinged(check, ping)).andThen(result -> {
            if (result.succeeded()) {
                accepted.increment();
                acknowledge.record(System.nanoTime() - arrivedNanos, TimeUnit.NANOSECONDS);
            } else {
                refused.increment();
                admission.refused(shard, TimeUnit.NANOSECONDS.toMillis(arrivedNanos));
            }
        });
    }

    private Future<StreamId> append(int shard, StreamRecord ping) {
        if (admission.isFull(shard)) {
            return Future.failedFuture("the backlog is full");
        }
        // A ping is a sign of life, so news of refusals must not come after it.
        Admission.Spell spell = admission.spell(shard);
        if (spell != null) {
            writer.append(shard, spell.asRecord());
        }
        return writer.append(shard, ping);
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
