package io.pingwheel.evaluator;

import io.pingwheel.store.FailureLog;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.project.StoredBytes;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps measuring what the projects with a limit store, and spends at most a tenth of the time on it. */
final class StorageMeter {
    private static final Logger LOG = LoggerFactory.getLogger(StorageMeter.class);
    private static final long REST_MS_MIN = 3000;
    private static final long REST_PER_WORK = 9;

    private final FailureLog failures = new FailureLog(LOG, "measure what projects store");
    private final Scheduler scheduler;
    private final Sql sql;
    private final BooleanSupplier responsible;

    /** {@code responsible} says whether this evaluator is the one that measures at present. */
    StorageMeter(Scheduler scheduler, Sql sql, BooleanSupplier responsible) {
        this.scheduler = scheduler;
        this.sql = sql;
        this.responsible = responsible;
    }

    void start() {
        scheduler.after(REST_MS_MIN, this::measure);
    }

    private void measure() {
        long startMs = scheduler.monotonicMs();
        Future<Void> round = responsible.getAsBoolean()
                ? StoredBytes.measureAll(sql).andThen(failures::note)
                : Future.succeededFuture();
        round.onComplete(result -> {
            // A round that failed has mostly waited for PostgreSQL.
            long workMs = result.succeeded() ? scheduler.monotonicMs() - startMs : 0;
            scheduler.after(Math.max(REST_MS_MIN, workMs * REST_PER_WORK), this::measure);
        });
    }
}
