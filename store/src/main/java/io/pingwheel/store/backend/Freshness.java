package io.pingwheel.store.backend;

import io.pingwheel.store.Installation;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.Nudger;
import io.pingwheel.store.stream.RedisStreams;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.time.EventLoopScheduler;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * Lets a reader see what has been acknowledged, by waiting until the evaluator has committed it. It waits at most two
 * seconds and never fails: the reader then gets what is stored. It belongs to one event loop.
 */
public final class Freshness {
    private static final Duration WAIT_MAX = Duration.ofSeconds(2);
    private static final long POLL_MS_FIRST = 2;
    private static final long POLL_MS_MAX = 20;

    private final Vertx vertx;
    private final Sql sql;
    private final RedisStreams streams;
    private final Nudger nudger;
    private final Installation installation;
    private final List<Waiter> waiters = new ArrayList<>();
    private boolean polling;

    private record Waiter(Map<Integer, StreamId> targets, Promise<Void> reached) {}

    public Freshness(Context context, Sql sql, RedisLink redis, Backend backend) {
        this.sql = sql;
        installation = backend.installation();
        vertx = context.owner();
        streams = new RedisStreams(redis, installation);
        nudger = new Nudger(new EventLoopScheduler(context), backend.streamWriter(context, redis));
    }

    /** Waits for the pings that one check has had. */
    public Future<Void> awaitCheck(UUID check) {
        return waitFor(streams.ends(List.of(installation.shardOf(check))));
    }

    /** Waits for the pings that all checks have had. */
    public Future<Void> awaitAll() {
        return waitFor(streams.ends(installation.shards()));
    }

    /** Tells the owners about changes that have just been committed, and waits for them to take effect. */
    public Future<Void> awaitChanges(Changes.Waiting changes) {
        return waitFor(nudger.nudge(changes));
    }

    private Future<Void> waitFor(Future<Map<Integer, StreamId>> positions) {
        Promise<Void> reached = Promise.promise();
        long timer = vertx.setTimer(WAIT_MAX.toMillis(), fired -> reached.tryComplete());
        positions.onComplete(result -> {
            if (result.failed() || result.result().isEmpty()) {
                reached.tryComplete();
                return;
            }
            waiters.add(new Waiter(result.result(), reached));
            if (!polling) {
                polling = true;
                pollAfter(POLL_MS_FIRST);
            }
        });
        return reached.future().andThen(result -> vertx.cancelTimer(timer));
    }

    /** One query serves all who wait. */
    private void pollAfter(long delayMs) {
        vertx.setTimer(delayMs, timer -> sql.list(
                        "SELECT position_ms, position_sequence FROM shards ORDER BY id",
                        row -> new StreamId(row.getLong(0), row.getLong(1)))
                .timeout(WAIT_MAX)
                .onComplete(committed -> {
                    boolean progress = false;
                    for (Waiter waiter : List.copyOf(waiters)) {
                        if (committed.succeeded() && isReached(waiter, committed.result())) {
                            progress |= waiter.reached().tryComplete();
                        }
                    }
                    waiters.removeIf(waiter -> waiter.reached().future().isComplete());
                    polling = !waiters.isEmpty();
                    if (polling) {
                        pollAfter(progress ? POLL_MS_FIRST : Math.min(POLL_MS_MAX, delayMs + 1));
                    }
                }));
    }

    private static boolean isReached(Waiter waiter, List<StreamId> committed) {
        return waiter.targets().entrySet().stream()
                .allMatch(target -> committed.get(target.getKey()).compareTo(target.getValue()) >= 0);
    }
}
