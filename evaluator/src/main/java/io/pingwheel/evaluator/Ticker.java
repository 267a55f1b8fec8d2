package io.pingwheel.evaluator;

import io.pingwheel.core.Millis;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamRecord;
import io.pingwheel.store.stream.StreamWriter;
import io.pingwheel.store.time.AgreedClock;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Appends a tick to a shard's stream when the clock says that a deadline is due. The deadline fires when the reader gets
 * to the tick, after every ping that came before it.
 *
 * <p>A tick is a sign of life, so it is sent only while this process's own ingest is taking pings. Otherwise deadlines
 * wait for the signs that ingest leaves by itself.
 */
final class Ticker {
    /** Ticks are at least this far apart, so that a crowd of deadlines shares them. */
    private static final long GAP_MS_MIN = 5;

    private static final long RETRY_MS = 250;

    private final Scheduler scheduler;
    private final AgreedClock clock;
    private final StreamWriter writer;
    private final Supplier<Collection<Shard>> shards;
    private final BooleanSupplier hearing;
    /** Each shard's latest tick. While one is on its way to the reader, another would add nothing. */
    private final Map<Integer, Sent> sent = new HashMap<>();

    private long quietUntilMs;
    private boolean ticking;
    private Scheduler.Timer timer = Scheduler.Timer.NONE;

    private record Sent(StreamId id, long timeMs) {}

    Ticker(
            Scheduler scheduler,
            AgreedClock clock,
            StreamWriter writer,
            Supplier<Collection<Shard>> shards,
            BooleanSupplier hearing) {
        this.scheduler = scheduler;
        this.clock = clock;
        this.writer = writer;
        this.shards = shards;
        this.hearing = hearing;
        quietUntilMs = scheduler.monotonicMs();
    }

    /** Plans the next tick. It must be called whenever deadlines may have changed. */
    void plan() {
        timer.cancel();
        long dueMs = shards.get().stream().mapToLong(this::tickDueMs).min().orElse(Millis.NONE);
        if (!ticking && dueMs != Millis.NONE && hearing.getAsBoolean()) {
            long quietMs = quietUntilMs - scheduler.monotonicMs();
            timer = scheduler.after(Math.max(1, Math.max(dueMs - clock.nowMs(), quietMs)), this::tick);
        }
    }

    private long tickDueMs(Shard shard) {
        Sent last = sent.get(shard.id());
        boolean onItsWay =
                last != null && last.timeMs() >= shard.nextWorkMs() && last.id().compareTo(shard.position()) > 0;
        return onItsWay ? Millis.NONE : shard.nextWorkMs();
    }

    private void tick() {
        long nowMs = clock.nowMs();
        long sentMs = scheduler.monotonicMs();
        List<Future<StreamId>> ticks = new ArrayList<>();
        for (Shard shard : shards.get()) {
            if (tickDueMs(shard) <= nowMs && hearing.getAsBoolean()) {
                ticks.add(writer.append(shard.id(), new StreamRecord.Tick())
                        .onSuccess(id -> sent.put(shard.id(), new Sent(id, nowMs))));
            }
        }
        ticking = true;
        Future.join(ticks).onComplete(result -> {
            ticking = false;
            quietUntilMs = result.succeeded() ? sentMs + GAP_MS_MIN : scheduler.monotonicMs() + RETRY_MS;
            plan();
        });
    }
}
