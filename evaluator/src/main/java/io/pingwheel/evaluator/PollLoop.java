package io.pingwheel.evaluator;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.pingwheel.core.FairQueue;
import io.pingwheel.core.Millis;
import io.pingwheel.evaluator.monitor.PollerVerticle;
import io.pingwheel.store.Latencies;
import io.pingwheel.store.stream.StreamRecord;
import io.pingwheel.store.stream.StreamWriter;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/** Starts the polls that are due in this evaluator's shards, and appends their results to the streams. */
final class PollLoop {
    private static final long TURN_MS = 20;
    private static final long RETRY_MS = 1000;

    private final Vertx vertx;
    private final Context context;
    private final ShardKeeper keeper;
    private final PollerVerticle poller;
    private final StreamWriter writer;
    private final Timer lateness;
    private final long startMs;
    private final long startNanos = System.nanoTime();
    private final DuePolls due = new DuePolls();
    private final AtomicInteger waiting = new AtomicInteger();
    private long timer = -1;
    private long turnMs = Millis.NONE;

    /** {@code nowMs} comes from the clock by which pings are dated. */
    PollLoop(
            Context context,
            ShardKeeper keeper,
            PollerVerticle poller,
            StreamWriter writer,
            MeterRegistry registry,
            long nowMs) {
        startMs = nowMs;
        this.vertx = context.owner();
        this.context = context;
        this.keeper = keeper;
        this.poller = poller;
        this.writer = writer;
        lateness = Latencies.timer(registry, "pingwheel.poll.lateness", "From a monitor's poll being due to its start");
        Gauge.builder("pingwheel.polls.waiting", waiting::get)
                .description("Monitors' polls that are due and wait for their turn")
                .register(registry);
    }

    /** To be called whenever monitors may have changed. */
    void plan() {
        long dueMs = keeper.shards().stream()
                .mapToLong(shard -> shard.polls().nextWorkMs())
                .min()
                .orElse(Millis.NONE);
        long nowMs = monotonicMs();
        long nextMs = due.waiting() > 0 ? nowMs + TURN_MS : Math.max(dueMs, nowMs + TURN_MS);
        if (nextMs < turnMs) {
            vertx.cancelTimer(timer);
            turnMs = nextMs;
            timer = vertx.setTimer(nextMs - nowMs, fired -> turn());
        }
    }

    /** This time is monotonic, so that a step of a clock neither stops the polls nor makes all of them due at once. */
    private long monotonicMs() {
        return startMs + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
    }

    private void turn() {
        turnMs = Millis.NONE;
        long nowMs = monotonicMs();
        Map<PollSchedule, Shard> shards =
                keeper.shards().stream().collect(Collectors.toMap(Shard::polls, shard -> shard));
        for (FairQueue.Started<DuePolls.Due> started : due.turn(shards.keySet(), nowMs)) {
            start(requireNonNull(shards.get(started.work().polls())), started, nowMs);
        }
        waiting.set(due.waiting());
        plan();
    }

    private void start(Shard shard, FairQueue.Started<DuePolls.Due> started, long nowMs) {
        PollSchedule.Poll poll = started.work().poll();
        if (poll.dueMs != PollSchedule.AT_ONCE) {
            lateness.record(Math.max(0, nowMs - poll.dueMs), TimeUnit.MILLISECONDS);
        }
        poller.poll(poll.projectId, poll.monitor)
                .onComplete(result -> context.runOnContext(back -> {
                    due.finish(started);
                    long nextMs =
                            result.succeeded() ? poll.monitor.nextPollMs(poll.check, nowMs) : monotonicMs() + RETRY_MS;
                    if (shard.equals(keeper.shard(shard.id()))
                            && shard.polls().plan(poll, nextMs)
                            && result.succeeded()
                            && !shard.quarantine().isStuck()) {
                        // Nobody was promised this result, and the next poll brings a fresher one. So it is not sent
                        // again, and does not swell the backlog of a shard that is stuck.
                        writer.append(shard.id(), new StreamRecord.Pinged(poll.check, result.result()));
                    }
                    plan();
                }));
    }
}
