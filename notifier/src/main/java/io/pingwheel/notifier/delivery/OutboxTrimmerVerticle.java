package io.pingwheel.notifier.delivery;

import io.micrometer.core.instrument.MeterRegistry;
import io.pingwheel.core.alert.OutboxBound;
import io.pingwheel.store.Backend;
import io.pingwheel.store.Trouble;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.time.EventLoopScheduler;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import org.slf4j.LoggerFactory;

/** Runs the {@link OutboxTrimmer}. Evaluators run it too, so the bounds hold while no notifier is alive. */
public final class OutboxTrimmerVerticle extends VerticleBase {
    private static final long PAUSE_MS_MIN = 5000;

    /** Measuring reads every row, so while all fits it gets at most a twentieth of the time. */
    private static final int PAUSE_FACTOR = 19;

    private final Trouble trouble = new Trouble(LoggerFactory.getLogger("io.pingwheel.Notifier"), "measure the outbox");
    private final Backend backend;
    private final MeterRegistry registry;
    private Database database;
    private OutboxTrimmer trimmer;
    private boolean stopping;

    public OutboxTrimmerVerticle(Backend backend, MeterRegistry registry) {
        this.backend = backend;
        this.registry = registry;
    }

    @Override
    public Future<?> start() {
        database = backend.database(vertx, 1);
        trimmer = new OutboxTrimmer(database, OutboxBound.WAITING, OutboxBound.GIVEN_UP, registry);
        trimAfter(PAUSE_MS_MIN);
        return Future.succeededFuture();
    }

    @Override
    public Future<?> stop() {
        stopping = true;
        database.close();
        return Future.succeededFuture();
    }

    private void trimAfter(long pauseMs) {
        Scheduler scheduler = new EventLoopScheduler(context);
        scheduler.after(pauseMs, () -> {
            long beganMs = scheduler.monotonicMs();
            trimmer.trim().onComplete(trimmed -> {
                if (stopping) {
                    return;
                }
                trouble.note(trimmed);
                long tookMs = scheduler.monotonicMs() - beganMs;
                if (trimmed.failed()) {
                    trimAfter(PAUSE_MS_MIN);
                } else {
                    trimAfter(trimmed.result() ? Math.max(1, tookMs) : Math.max(PAUSE_MS_MIN, PAUSE_FACTOR * tookMs));
                }
            });
        });
    }
}
