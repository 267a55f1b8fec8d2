package io.pingwheel.ingest;

import io.pingwheel.store.FailureLog;
import io.pingwheel.store.stream.StreamRecord;
import io.pingwheel.store.stream.StreamWriter;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes ingest's signs of life to every stream while the process is ready, reports the refusals since the last one, and has the
 * backlog measured. It runs on an event loop that takes pings, so that it stops if that loop stalls.
 */
final class Pulse {
    private static final Logger LOG = LoggerFactory.getLogger(Pulse.class);
    private static final long MEASURE_EVERY_MS = 1000;

    /** The first sign of life ends a blind window, so it should follow readiness closely. */
    private static final long UNREADY_BEAT_MS = 50;

    private final Scheduler scheduler;
    private final Admission admission;
    private final StreamWriter writer;
    private final BacklogGauge gauge;
    private Scheduler.Timer nextBeat = Scheduler.Timer.NONE;
    private Scheduler.Timer measuring = Scheduler.Timer.NONE;
    private Future<?> beat = Future.succeededFuture();

    Pulse(Scheduler scheduler, Admission admission, StreamWriter writer, BacklogGauge gauge) {
        this.scheduler = scheduler;
        this.admission = admission;
        this.writer = writer;
        this.gauge = gauge;
    }

    void start() {
        measuring = scheduler.every(MEASURE_EVERY_MS, gauge::measureWhereNeeded);
        gauge.measureWhereNeeded();
        beat();
    }

    /** Reports the remaining refusals, however full the streams are. It may be called even if the pulse never started. */
    Future<?> stop() {
        nextBeat.cancel();
        measuring.cancel();
        List<Future<?>> writes = new ArrayList<>();
        for (int shard : admission.installation().shards()) {
            RefusalPeriods.Spell spell = admission.refusals().unreported(shard);
            if (spell != null) {
                writes.add(report(shard, spell));
            }
        }
        return Future.join(writes)
                .onFailure(failure -> LOG.warn(
                        "Pings were refused before this stop, and Redis could not be told: {}",
                        FailureLog.describe(failure)))
                .otherwiseEmpty();
    }

    private void beat() {
        boolean ready = admission.checkReadiness();
        nextBeat = scheduler.after(ready ? admission.options().pulse().toMillis() : UNREADY_BEAT_MS, this::beat);
        if (!beat.isComplete()) {
            return;
        }
        long sentMs = scheduler.monotonicMs();
        List<Future<?>> writes = new ArrayList<>();
        for (int shard = 0; shard < admission.installation().shardCount(); shard++) {
            Backlog backlog = admission.backlog(shard);
            RefusalPeriods.Spell spell = admission.refusals().unreported(shard);
            boolean reported = spell == null;
            if (spell != null && backlog.admitReport()) {
                writes.add(report(shard, spell));
                reported = true;
            }
            // A full shard takes no pings. It gets no tick either, so that the gap becomes a blind window.
            if (ready && reported && !backlog.isFull()) {
                writes.add(writer.append(shard, new StreamRecord.Tick()));
            }
        }
        beat = Future.join(writes).andThen(written -> {
            if (ready) {
                admission.pulsed(sentMs, written.succeeded());
            }
        });
    }

    private Future<?> report(int shard, RefusalPeriods.Spell spell) {
        return writer.append(shard, spell.asRecord(scheduler.monotonicMs()))
                .onSuccess(id -> admission.refusals().reported(shard, spell));
    }
}
