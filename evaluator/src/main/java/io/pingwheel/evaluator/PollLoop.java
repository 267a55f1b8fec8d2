package io.pingwheel.evaluator;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.pingwheel.core.Millis;
import io.pingwheel.evaluator.monitor.PollerVerticle;
import io.pingwheel.store.Latencies;
import io.pingwheel.store.stream.StreamRecord;
import io.pingwheel.store.stream.StreamWriter;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.concurrent.TimeUnit;

/** Starts the polls that are due in this evaluator's shards, and appends their results to the streams. */
final class PollLoop {
    private static final int UNDER_WAY_MAX = 4096;
    private static final long TURN_MS = 20;

    /** Per turn and shard: a crowd of overdue polls must not reach a server, or the event loop, all at once. */
    private static final int STARTS_MAX = 4;

    private static final long RETRY_MS = 1000;

    private final Vertx vertx;
    private final Context context;
    private final ShardKeeper keeper;
    private final PollerVerticle poller;
    private final StreamWriter writer;
    private final Timer lateness;
    private int underWay;
    private long timer = -1;
    private long turnMs = Millis.NONE;

    PollLoop(Context context, ShardKeeper keeper, PollerVerticle poller, StreamWriter writer, MeterRegistry registry) {
        this.vertx = context.owner();
        this.context = context;
        this.keeper = keeper;
        this.poller = poller;
        this.writer = writer;
        lateness = Latencies.timer(registry, "pingwheel.poll.lateness", "From a monitor's poll being due to its start");
    }

    /** To be called whenever monitors may have changed. */
    void plan() {
        long dueMs = keeper.shards().stream()
                .mapToLong(shard -> shard.polls().nextWorkMs())
                .min()
                .orElse(Millis.NONE);
        long nowMs = System.currentTimeMillis();
        long nextMs = Math.max(dueMs, nowMs + TURN_MS);
        if (nextMs < turnMs) {
            vertx.cancelTimer(timer);
            turnMs = nextMs;
            timer = vertx.setTimer(nextMs - nowMs, fired -> turn());
        }
    }

    private void turn() {
        turnMs = Millis.NONE;
        long nowMs = System.currentTimeMillis();
        for (Shard shard : keeper.shards()) {
            for (int i = 0; i < STARTS_MAX && underWay < UNDER_WAY_MAX; i++) {
                Polls.Poll poll = shard.polls().takeDue(nowMs);
                if (poll == null) {
                    break;
                }
                start(shard, poll, nowMs);
            }
        }
        plan();
    }

    private void start(Shard shard, Polls.Poll poll, long nowMs) {
        if (poll.dueMs != Polls.AT_ONCE) {
            lateness.record(Math.max(0, nowMs - poll.dueMs), TimeUnit.MILLISECONDS);
        }
        underWay++;
        poller.poll(poll.projectId, poll.monitor)
                .onComplete(result -> context.runOnContext(back -> {
                    underWay--;
                    long nextMs = result.succeeded()
                            ? poll.monitor.nextPollMs(poll.check, nowMs)
                            : System.currentTimeMillis() + RETRY_MS;
                    if (shard.equals(keeper.shard(shard.id()))
                            && shard.polls().plan(poll, nextMs)
                            && result.succeeded()) {
                        // Nobody was promised this result. If Redis does not take it, the next poll brings a fresher
                        // one.
                        writer.append(shard.id(), new StreamRecord.Pinged(poll.check, result.result()));
                    }
                    plan();
                }));
    }
}
