package io.pingwheel.store.backend;

import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.redis.RedisFacts;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.store.time.ClockReader;
import io.pingwheel.store.time.EventLoopScheduler;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;

/** Runs a process's {@link ClockReader}, and shows its writers how far the streams' ids have got. It starts before them. */
public final class ClockVerticle extends VerticleBase {
    private final Backend backend;
    private Database database;
    private RedisLink redis;
    private ClockReader reader;

    public ClockVerticle(Backend backend) {
        this.backend = backend;
    }

    @Override
    public Future<?> start() {
        database = backend.database(vertx, 1);
        redis = backend.redis(vertx);
        reader = new ClockReader(
                new EventLoopScheduler(context), backend.clock(), () -> RedisFacts.timeMs(redis), this::readPostgres);
        // No entry may be written before the stored positions are known, so the start fails without them.
        return readPostgres().compose(read -> reader.start());
    }

    @Override
    public Future<?> stop() {
        reader.stop();
        redis.close();
        return database.close();
    }

    private Future<Long> readPostgres() {
        return database.one(
                "SELECT (extract(epoch FROM clock_timestamp()) * 1000)::bigint, max(position_ms) FROM shards", row -> {
                    backend.idFloor().raiseAbove(row.getLong(1));
                    return row.getLong(0);
                });
    }
}
