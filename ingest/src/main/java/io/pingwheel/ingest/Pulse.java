package io.pingwheel.ingest;

import io.pingwheel.store.Backend;
import io.pingwheel.store.Installation;
import io.pingwheel.store.Trouble;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.store.stream.StreamRecord;
import io.pingwheel.store.stream.StreamSizes;
import io.pingwheel.store.stream.StreamWriter;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Leaves ingest's signs of life in every stream, with the refusals since the last one, and measures the backlog. It runs
 * on an event loop that takes pings, so that it stops when they do.
 */
final class Pulse {
    private static final Logger LOG = LoggerFactory.getLogger(Pulse.class);
    private static final long MEASURE_EVERY_MS = 1000;

    /** While no ping comes, only one turn in this many measures. */
    private static final int QUIET_TURNS = 10;

    private final Vertx vertx;
    private final Admission admission;
    private final StreamWriter writer;
    private final RedisLink measuringLink;
    private final Installation installation;
    private final Trouble measuring = new Trouble(LOG, "measure the backlog");
    private final Trouble full = new Trouble(LOG, "take all pings");
    private final List<Long> timers = new ArrayList<>();
    private int turns;
    private Future<?> beat = Future.succeededFuture();
    private Future<?> measurement = Future.succeededFuture();

    Pulse(Vertx vertx, Backend backend, Admission admission, StreamWriter writer) {
        this.vertx = vertx;
        this.admission = admission;
        this.writer = writer;
        installation = backend.installation();
        measuringLink = backend.redis(vertx);
    }

    Future<?> start() {
        timers.add(vertx.setPeriodic(admission.options().pulse().toMillis(), timer -> beat()));
        timers.add(vertx.setPeriodic(MEASURE_EVERY_MS, timer -> measure()));
        beat();
        return beat.otherwiseEmpty();
    }

    void stop() {
        timers.forEach(vertx::cancelTimer);
        timers.clear();
        admission.stopped();
        measuringLink.close();
    }

    private void beat() {
        if (!beat.isComplete()) {
            return;
        }
        long sentMs = Admission.nowMs();
        List<Future<?>> writes = new ArrayList<>();
        for (int shard : installation.shards()) {
            Admission.Spell spell = admission.spell(shard);
            if (spell != null) {
                writes.add(writer.append(shard, spell.asRecord()).onSuccess(id -> admission.reported(shard, spell)));
            }
            // A full shard hears nothing, and its silence makes the blind window.
            if (!admission.isFull(shard)) {
                writes.add(writer.append(shard, new StreamRecord.Tick()));
            }
        }
        beat = Future.join(writes).onSuccess(written -> {
            if (!timers.isEmpty() && installation.shards().stream().noneMatch(admission::isFull)) {
                admission.pulsed(sentMs);
            }
        });
    }

    private void measure() {
        if (!measurement.isComplete() || (turns++ % QUIET_TURNS != 0 && !admission.needsMeasuring())) {
            return;
        }
        long shareBytes = admission.options().backlogBytesMax() / installation.shardCount();
        measurement = new StreamSizes(measuringLink, installation)
                .bytes()
                .andThen(measuring::note)
                .onSuccess(bytes -> {
                    Set<Integer> over = installation.shards().stream()
                            .filter(shard -> bytes.get(shard) > shareBytes)
                            .collect(Collectors.toSet());
                    admission.setFullShards(over);
                    if (over.isEmpty()) {
                        full.succeeded();
                    } else {
                        full.failed(new IOException(
                                "the backlog is at PINGWHEEL_BACKLOG_MB; see that an evaluator and PostgreSQL run"));
                    }
                });
    }
}
