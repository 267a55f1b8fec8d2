package io.pingwheel.ingest;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.ingest.directory.CheckFinder;
import io.pingwheel.ingest.directory.Directory;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.Installation;
import io.pingwheel.store.Latencies;
import io.pingwheel.store.backend.Backend;
import io.pingwheel.store.edit.Provisioning;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.project.LimitException;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.store.stream.StreamSizes;
import io.pingwheel.store.time.EventLoopScheduler;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Context;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Connects one event loop's {@link PingWriter} to the real servers, and counts its pings. */
public final class Intake {
    private static final int CONNECTIONS = 4;

    private static final Duration PROVISION_TIME_MAX = Duration.ofSeconds(5);
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);

    private final FailureLog provisionFailures = new FailureLog(LOG, "create a check for its first ping");
    private final Installation installation;
    private final Scheduler scheduler;
    private final Database database;
    private final RedisLink redis;
    private final PingWriter writer;
    private final CheckFinder finder;
    private final RefusalPeriods refusals;
    private final Counter limited;
    private final Counter accepted;
    private final Timer acknowledge;

    private Intake(Context context, Backend backend, Directory directory, Admission admission, MeterRegistry registry) {
        installation = backend.installation();
        scheduler = new EventLoopScheduler(context);
        database = backend.database(context.owner(), CONNECTIONS);
        redis = backend.redis(context.owner());
        writer = new PingWriter(
                scheduler,
                backend.streamWriter(context, redis),
                new StreamSizes(redis, installation)::bytesOf,
                admission);
        finder = new CheckFinder(directory, database);
        refusals = admission.refusals();
        limited = Counter.builder("pingwheel.pings.limited")
                .description("Pings turned away by the rate limit")
                .register(registry);
        accepted = Counter.builder("pingwheel.pings.accepted")
                .description("Pings that Redis has taken")
                .register(registry);
        acknowledge =
                Latencies.timer(registry, "pingwheel.acknowledge", "From a whole ping arriving to Redis having it");
    }

    /** Makes an intake for each event loop that takes pings. */
    public static Function<Context, Intake> instances(
            Backend backend, Directory directory, Admission admission, MeterRegistry registry) {
        FunctionCounter.builder("pingwheel.pings.refused", admission.refusals(), RefusalPeriods::count)
                .description("Pings whose sender was told to try again")
                .register(registry);
        return context -> new Intake(context, backend, directory, admission, registry);
    }

    /** Must be called once the port is open. One intake of the process then starts to write its signs of life. */
    public void listening() {
        writer.startPulse();
    }

    public CheckFinder finder() {
        return finder;
    }

    /** Lets a caller note the refusals that happen before {@link #accept} is reached. */
    public RefusalPeriods refusals() {
        return refusals;
    }

    /** Reads the monotonic clock by which arrivals and refusals are dated. */
    public long nowMs() {
        return scheduler.monotonicMs();
    }

    /** Writes a ping as {@link PingWriter#write} does, and counts it in the metrics. */
    public Future<?> accept(UUID check, Ping ping, long arrivedMs) {
        long beganNanos = System.nanoTime() - TimeUnit.MILLISECONDS.toNanos(nowMs() - arrivedMs);
        return writer.write(check, ping, arrivedMs).andThen(result -> {
            if (result.succeeded()) {
                accepted.increment();
                acknowledge.record(System.nanoTime() - beganNanos, TimeUnit.NANOSECONDS);
            } else if (result.cause() instanceof TooManyPingsException) {
                limited.increment();
            }
        });
    }

    /** Creates a check for its first ping. */
    public Future<Provisioning.Provisioned> provision(long projectId, CheckSettings settings) {
        return Provisioning.create(database, installation, projectId, settings)
                .timeout(PROVISION_TIME_MAX)
                .andThen(result -> {
                    if (!(result.cause() instanceof LimitException)) {
                        provisionFailures.note(result);
                    }
                });
    }

    /** To be called when the last request has been answered. */
    public Future<?> close() {
        return writer.stop().andThen(reported -> {
            redis.close();
            database.close();
        });
    }
}
