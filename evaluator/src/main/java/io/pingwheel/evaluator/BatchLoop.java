package io.pingwheel.evaluator;

import io.pingwheel.store.FailureLog;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamReader;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the shards' streams and has what it read committed, over and over, at a pace that suits the load. */
final class BatchLoop {
    private static final Logger LOG = LoggerFactory.getLogger(BatchLoop.class);

    /** A newly loaded shard joins the read after at most this long. */
    private static final long READ_WAIT_MS = 200;

    /** An evaluator that has all shards expects no new one, so it can wait longer. A pulse normally ends the read sooner. */
    private static final long READ_WAIT_WITH_ALL_MS = 1500;

    private static final long RETRY_MS = 100;

    /** After a batch of this many steps, the next one starts no sooner than {@link #BUSY_CYCLE_MS} after it. */
    private static final int BUSY_STEPS_MIN = 8;

    /** A commit has a fixed cost, so under load it pays to let a batch gather. */
    private static final long BUSY_CYCLE_MS = 25;

    /** From this many steps on, a batch gathers for longer still, unless a deadline comes up. */
    private static final int HEAVY_STEPS_MIN = 400;

    private static final long HEAVY_CYCLE_MS = 100;

    private final Scheduler scheduler;
    private final ShardKeeper keeper;
    private final StreamReader reader;
    private final Committer committer;
    private final BatchSize size = new BatchSize();
    private final FailureLog failures = new FailureLog(LOG, "read pings from Redis");
    private final Promise<Void> ended = Promise.promise();
    private Phase phase = Phase.RUNNING;

    private enum Phase {
        RUNNING,
        DRAINING,
        STOPPING
    }

    BatchLoop(Scheduler scheduler, ShardKeeper keeper, StreamReader reader, Committer committer) {
        this.scheduler = scheduler;
        this.keeper = keeper;
        this.reader = reader;
        this.committer = committer;
    }

    void start() {
        turn();
    }

    /** Ends the loop once it has caught up with the streams. */
    Future<Void> drain() {
        phase = Phase.DRAINING;
        return ended.future();
    }

    /** Ends the loop after the current batch. */
    Future<Void> stop() {
        phase = Phase.STOPPING;
        return ended.future();
    }

    private void turn() {
        long beganMs = scheduler.monotonicMs();
        List<Shard> shards = keeper.shards().stream()
                .filter(shard -> !shard.quarantine().isResting(beganMs))
                .toList();
        boolean draining = phase == Phase.DRAINING;
        if (phase == Phase.STOPPING || (draining && shards.isEmpty())) {
            ended.tryComplete();
            return;
        }
        if (shards.isEmpty()) {
            scheduler.after(RETRY_MS, this::turn);
            return;
        }
        boolean all = keeper.hasAll() && shards.size() == keeper.shards().size();
        long waitMs = all ? READ_WAIT_WITH_ALL_MS : READ_WAIT_MS;
        read(shards, draining ? 0 : waitMs)
                .compose(complete -> commit(shards, complete, beganMs, draining))
                .onComplete(pauseMs -> {
                    if (pauseMs.failed()) {
                        size.failed();
                        phase = draining ? Phase.STOPPING : phase;
                    }
                    scheduler.after(pauseMs.succeeded() ? pauseMs.result() : RETRY_MS, this::turn);
                });
    }

    /** Gives whether the read reached the end of every stream. */
    private Future<Boolean> read(List<Shard> shards, long waitMs) {
        List<Shard> withoutUnread =
                shards.stream().filter(shard -> !shard.hasUnread()).toList();
        if (withoutUnread.isEmpty()) {
            return Future.succeededFuture(false);
        }
        boolean all = withoutUnread.size() == shards.size();
        Map<Integer, StreamId> positions = withoutUnread.stream().collect(Collectors.toMap(Shard::id, Shard::position));
        // The other shards still hold their share of earlier reads.
        int bytesMax = (int) Math.max(1, (long) size.bytesMax() * withoutUnread.size() / shards.size());
        return reader.read(positions, bytesMax, all ? waitMs : 0)
                .andThen(failures::note)
                .map(read -> {
                    withoutUnread.forEach(shard -> shard.offer(read.entries().getOrDefault(shard.id(), List.of())));
                    return all && read.complete();
                });
    }

    /** Gives how long to pause. */
    private Future<Long> commit(List<Shard> shards, boolean readAll, long beganMs, boolean draining) {
        long startedMs = scheduler.monotonicMs();
        List<Shard> withUnread = shards.stream()
                .filter(shard -> shard.hasUnread() && shard.equals(keeper.shard(shard.id())))
                .toList();
        return committer.commit(withUnread, size.stepsMax()).map(steps -> {
            boolean caughtUp = readAll && shards.stream().noneMatch(Shard::hasUnread);
            if (draining && caughtUp) {
                phase = Phase.STOPPING;
            }
            long nowMs = scheduler.monotonicMs();
            // A read that found everything may have spent its time waiting.
            size.succeeded(nowMs - (readAll ? startedMs : beganMs));
            return caughtUp ? pauseMs(steps, nowMs - startedMs) : 0;
        });
    }

    private long pauseMs(int steps, long tookMs) {
        if (steps < HEAVY_STEPS_MIN) {
            return steps < BUSY_STEPS_MIN ? 0 : BUSY_CYCLE_MS - tookMs;
        }
        long untilDeadlineMs = keeper.shards().stream()
                .mapToLong(shard -> shard.nextWorkMs() - shard.timeMs())
                .min()
                .orElse(0);
        return Math.max(BUSY_CYCLE_MS, Math.min(HEAVY_CYCLE_MS, untilDeadlineMs)) - tookMs;
    }
}
