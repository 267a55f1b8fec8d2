package io.pingwheel.ingest;

import io.pingwheel.store.FailureLog;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Measures streams for their {@link Backlog}s, one measurement at a time for each. It belongs to one event loop. */
final class BacklogGauge {
    private static final Logger LOG = LoggerFactory.getLogger(BacklogGauge.class);

    private final Scheduler scheduler;
    private final IntFunction<Future<Long>> streamBytes;
    private final Admission admission;
    private final FailureLog failures = new FailureLog(LOG, "measure the backlog");
    private final FailureLog full = new FailureLog(LOG, "take all pings");
    private final List<Future<?>> measurements;

    BacklogGauge(Scheduler scheduler, IntFunction<Future<Long>> streamBytes, Admission admission) {
        this.scheduler = scheduler;
        this.streamBytes = streamBytes;
        this.admission = admission;
        measurements =
                new ArrayList<>(Collections.nCopies(admission.installation().shardCount(), Future.succeededFuture()));
    }

    /** Completes once the shard's backlog has the result. A caller shares a measurement that is already under way. */
    Future<?> measure(int shard) {
        if (measurements.get(shard).isComplete()) {
            Backlog backlog = admission.backlog(shard);
            long settledBytes = backlog.settledBytes();
            measurements.set(shard, streamBytes.apply(shard).andThen(result -> {
                failures.note(result);
                if (result.succeeded()) {
                    backlog.measured(result.result(), settledBytes, scheduler.monotonicMs());
                } else {
                    backlog.couldNotMeasure();
                }
            }));
        }
        return measurements.get(shard);
    }

    /** Also logs a full backlog, because it may have drained again before a diagnosis sees it. */
    void measureWhereNeeded() {
        if (admission.isAnyBacklogFull()) {
            full.failed(new IOException(
                    "the backlog is at PINGWHEEL_BACKLOG_MB; see that an evaluator and PostgreSQL run"));
        } else {
            full.succeeded();
        }
        for (int shard = 0; shard < measurements.size(); shard++) {
            if (admission.backlog(shard).needsMeasuring(scheduler.monotonicMs())) {
                measure(shard);
            }
        }
    }
}
