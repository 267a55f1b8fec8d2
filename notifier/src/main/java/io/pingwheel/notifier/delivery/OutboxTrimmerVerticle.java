package io.pingwheel.notifier.delivery;

import io.micrometer.core.instrument.MeterRegistry;
import io.pingwheel.core.alert.OutboxBound;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.backend.Backend;
import io.pingwheel.store.channel.DeletedChannels;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.time.EventLoopScheduler;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the {@link OutboxTrimmer}, and clears away what deleted channels have left. Evaluators run it too, so the bounds hold
 * while no notifier is alive.
 */
public final class OutboxTrimmerVerticle extends VerticleBase {
    private static final Logger LOG = LoggerFactory.getLogger("io.pingwheel.Notifier");
    private static final long PAUSE_MS_MIN = 5000;

    /** Measuring reads every row, so it gets at most a twentieth of the time while nothing has to be trimmed. */
    private static final int PAUSE_FACTOR = 19;

    private final Backend backend;
    private final MeterRegistry registry;
    private Database database;
    private boolean stopping;

    public OutboxTrimmerVerticle(Backend backend, MeterRegistry registry) {
        this.backend = backend;
        this.registry = registry;
    }

    @Override
    public Future<?> start() {
        database = backend.database(vertx, 1);
        OutboxTrimmer trimmer = new OutboxTrimmer(database, OutboxBound.WAITING, OutboxBound.GIVEN_UP, registry);
        repeat(trimmer::trim, new FailureLog(LOG, "measure the outbox"), PAUSE_MS_MIN);
        repeat(new DeletedChannels(database)::sweep, new FailureLog(LOG, "clear away deleted channels"), PAUSE_MS_MIN);
        return Future.succeededFuture();
    }

    @Override
    public Future<?> stop() {
        stopping = true;
        database.close();
        return Future.succeededFuture();
    }

    /** The step gives whether it found work, in which case the next follows soon. */
    private void repeat(Supplier<Future<Boolean>> step, FailureLog failures, long pauseMs) {
        Scheduler scheduler = new EventLoopScheduler(context);
        scheduler.after(pauseMs, () -> {
            long beganMs = scheduler.monotonicMs();
            step.get().onComplete(worked -> {
                if (stopping) {
                    return;
                }
                failures.note(worked);
                long tookMs = scheduler.monotonicMs() - beganMs;
                if (worked.failed()) {
                    repeat(step, failures, PAUSE_MS_MIN);
                } else {
                    repeat(
                            step,
                            failures,
                            worked.result() ? Math.max(1, tookMs) : Math.max(PAUSE_MS_MIN, PAUSE_FACTOR * tookMs));
                }
            });
        });
    }
}
