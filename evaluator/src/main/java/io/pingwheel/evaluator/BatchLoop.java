package io.pingwheel.evaluator;

import io.pingwheel.store.Trouble;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.BatchWriter;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.stream.StreamEntry;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamReader;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the shards' streams, loads what the entries need, applies them, commits and trims, over and over. One
 * transaction covers all of this evaluator's shards.
 */
final class BatchLoop {
    private static final Logger LOG = LoggerFactory.getLogger(BatchLoop.class);
    private static final int BATCH_STEPS_MAX = 16_384;

    /** A newly loaded shard joins the read after at most this long. */
    private static final long READ_WAIT_MS = 200;

    /** With all shards there is none to wait for, and a pulse ends the read before this does. */
    private static final long READ_WAIT_WITH_ALL_MS = 1500;

    private static final long RETRY_MS = 100;

    /** After a batch of this many steps, the next one starts no sooner than {@link #BUSY_CYCLE_MS} after it. */
    private static final int BUSY_STEPS_MIN = 8;

    /** A commit has a fixed cost, so under load it pays to let a batch gather. */
    private static final long BUSY_CYCLE_MS = 25;

    /** From this many steps on, a batch gathers for longer still, unless a deadline comes up. */
    private static final int HEAVY_STEPS_MIN = 400;

    private static final long HEAVY_CYCLE_MS = 100;

    private final Vertx vertx;
    private final ShardKeeper keeper;
    private final StreamReader reader;
    private final BatchLoader loader;
    private final BatchWriter writer;
    private final Committed onCommitted;
    private final Trouble trouble = new Trouble(LOG, "apply pings");
    private final Promise<Void> ended = Promise.promise();
    private Phase phase = Phase.RUNNING;

    private enum Phase {
        RUNNING,
        DRAINING,
        STOPPING
    }

    /** Told of each batch once it is stored. */
    interface Committed {
        void accept(Batch batch, List<StreamEntry> entries);
    }

    BatchLoop(
            Vertx vertx,
            ShardKeeper keeper,
            StreamReader reader,
            BatchLoader loader,
            BatchWriter writer,
            Committed onCommitted) {
        this.vertx = vertx;
        this.keeper = keeper;
        this.reader = reader;
        this.loader = loader;
        this.writer = writer;
        this.onCommitted = onCommitted;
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
        if (phase == Phase.STOPPING
                || (phase == Phase.DRAINING && keeper.shards().isEmpty())) {
            ended.tryComplete();
            return;
        }
        if (keeper.shards().isEmpty()) {
            turnAfter(RETRY_MS);
            return;
        }
        boolean draining = phase == Phase.DRAINING;
        long waitMs = keeper.hasAll() ? READ_WAIT_WITH_ALL_MS : READ_WAIT_MS;
        read(phase == Phase.RUNNING ? waitMs : 0)
                .compose(this::readRestOfPulse)
                .compose(complete -> {
                    long startedNanos = System.nanoTime();
                    return commitUnread().map(steps -> {
                        boolean caughtUp = complete && keeper.shards().stream().noneMatch(Shard::hasUnread);
                        if (draining && caughtUp) {
                            phase = Phase.STOPPING;
                        }
                        long tookMs = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startedNanos);
                        return caughtUp ? pauseMs(steps, tookMs) : 0;
                    });
                })
                .onComplete(pauseMs -> {
                    trouble.note(pauseMs);
                    if (pauseMs.failed() && draining) {
                        phase = Phase.STOPPING;
                    }
                    turnAfter(pauseMs.succeeded() ? pauseMs.result() : RETRY_MS);
                });
    }

    private long pauseMs(int steps, long tookMs) {
        if (steps < HEAVY_STEPS_MIN) {
            return steps < BUSY_STEPS_MIN ? 0 : BUSY_CYCLE_MS - tookMs;
        }
        long untilDeadlineMs = keeper.shards().stream()
                .mapToLong(shard -> shard.nextWorkMs() - shard.position().timeMs())
                .min()
                .orElse(0);
        return Math.max(BUSY_CYCLE_MS, Math.min(HEAVY_CYCLE_MS, untilDeadlineMs)) - tookMs;
    }

    private void turnAfter(long delayMs) {
        if (delayMs > 0) {
            vertx.setTimer(delayMs, timer -> turn());
        } else {
            vertx.runOnContext(ignored -> turn());
        }
    }

    /** Redis ends a waiting read at the first stream that gets a sign of life. The others' are worth no commit of their own. */
    private Future<Boolean> readRestOfPulse(boolean complete) {
        boolean onlyTicks = keeper.shards().stream().anyMatch(Shard::hasUnread)
                && keeper.shards().stream().allMatch(Shard::hasOnlyTicksUnread);
        return complete && onlyTicks && !keeper.shards().stream().allMatch(Shard::hasUnread)
                ? read(0)
                : Future.succeededFuture(complete);
    }

    /** Gives whether the read reached the end of every stream. */
    private Future<Boolean> read(long waitMs) {
        List<Shard> hungry =
                keeper.shards().stream().filter(shard -> !shard.hasUnread()).toList();
        if (hungry.isEmpty()) {
            return Future.succeededFuture(false);
        }
        boolean all = hungry.size() == keeper.shards().size();
        Map<Integer, StreamId> positions = hungry.stream().collect(Collectors.toMap(Shard::id, Shard::position));
        return reader.read(positions, all ? waitMs : 0).map(read -> {
            hungry.forEach(shard -> shard.offer(read.entries().getOrDefault(shard.id(), List.of())));
            return all && read.complete();
        });
    }

    /** Gives the number of steps in the batch. */
    private Future<Integer> commitUnread() {
        List<Shard> shards =
                keeper.shards().stream().filter(Shard::hasUnread).collect(Collectors.toCollection(ArrayList::new));
        if (shards.isEmpty()) {
            return Future.succeededFuture(0);
        }
        return loader.load(shards).compose(changes -> {
            shards.removeIf(shard -> !shard.equals(keeper.shard(shard.id())));
            Future<Integer> commit = Future.succeededFuture(changes).compose(loaded -> applyAndCommit(shards, loaded));
            keeper.holdDuring(commit);
            // Memory is ahead of the database now, or the commit's fate is unknown.
            return commit.onFailure(failure -> keeper.forget(shards));
        });
    }

    private Future<Integer> applyAndCommit(List<Shard> shards, Map<Integer, Deque<Changes.Change>> changes) {
        Batch batch = new Batch();
        List<StreamEntry> entries = new ArrayList<>();
        for (Shard shard : shards) {
            Deque<Changes.Change> own = changes.getOrDefault(shard.id(), new ArrayDeque<>(0));
            entries.addAll(shard.apply(own, batch, BATCH_STEPS_MAX / shards.size()));
        }
        return writer.commit(batch).map(committed -> {
            onCommitted.accept(batch, entries);
            return batch.steps();
        });
    }
}
