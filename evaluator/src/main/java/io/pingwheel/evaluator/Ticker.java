package io.pingwheel.evaluator;

import io.pingwheel.core.Millis;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamRecord;
import io.pingwheel.store.stream.StreamWriter;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Appends a tick to a shard's stream when the clock says that a deadline is due. The clock only decides when to ask:
 * the tick's id, which Redis gives, decides what is late.
 *
 * <p>A tick is a sign of life, so it is sent only while this process's own ingest is taking pings. Otherwise deadlines
 * wait for the signs that ingest leaves by itself.
 */
final class Ticker {
    /** Ticks are at least this far apart, so that a crowd of deadlines shares them. */
    private static final long GAP_MS_MIN = 5;

    private static final long RETRY_MS = 250;

    private final Vertx vertx;
    private final StreamWriter writer;
    private final Supplier<Collection<Shard>> shards;
    private final BooleanSupplier hearing;

    /** The time of each shard's latest tick. While one is on its way to the reader, another would add nothing. */
    private final Map<Integer, Long> tickedMs = new HashMap<>();

    /** Redis' clock minus ours. It errs high: an early tick corrects it at once, but a late one would delay alerts. */
    private long skewMs;

    private long quietUntilMs;
    private boolean ticking;
    private long timer = -1;

    Ticker(Vertx vertx, StreamWriter writer, Supplier<Collection<Shard>> shards, BooleanSupplier hearing) {
        this.hearing = hearing;
        this.vertx = vertx;
        this.writer = writer;
        this.shards = shards;
    }

    /** The streams' time, as well as it is known here. */
    long streamTimeMs() {
        return System.currentTimeMillis() + skewMs;
    }

    /** Plans the next tick. To be called whenever deadlines may have changed. */
    void plan() {
        vertx.cancelTimer(timer);
        long dueMs = shards.get().stream().mapToLong(this::tickDueMs).min().orElse(Millis.NONE);
        if (!ticking && dueMs != Millis.NONE && hearing.getAsBoolean()) {
            long quietMs = Math.min(RETRY_MS, quietUntilMs - System.currentTimeMillis());
            timer = vertx.setTimer(Math.max(1, Math.max(dueMs - streamTimeMs(), quietMs)), fired -> tick());
        }
    }

    private long tickDueMs(Shard shard) {
        Long lastMs = tickedMs.get(shard.id());
        if (lastMs == null) {
            return 0; // The first tick measures the skew.
        }
        boolean onItsWay =
                lastMs >= shard.nextWorkMs() && lastMs > shard.position().timeMs();
        return onItsWay ? Millis.NONE : shard.nextWorkMs();
    }

    private void tick() {
        long sentMs = System.currentTimeMillis();
        List<Future<StreamId>> ticks = new ArrayList<>();
        for (Shard shard : shards.get()) {
            if (tickDueMs(shard) <= sentMs + skewMs && hearing.getAsBoolean()) {
                ticks.add(writer.append(shard.id(), new StreamRecord.Tick()).onSuccess(id -> {
                    tickedMs.put(shard.id(), id.timeMs());
                    skewMs = id.timeMs() - sentMs;
                }));
            }
        }
        ticking = true;
        Future.join(ticks).onComplete(result -> {
            ticking = false;
            quietUntilMs = result.succeeded() ? sentMs + GAP_MS_MIN : System.currentTimeMillis() + RETRY_MS;
            plan();
        });
    }
}
