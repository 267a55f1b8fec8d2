package io.pingwheel.store.backend;

import io.pingwheel.store.Installation;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.DatabaseUrl;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.store.redis.RedisUrl;
import io.pingwheel.store.stream.IdFloor;
import io.pingwheel.store.stream.RedisStreams;
import io.pingwheel.store.stream.StreamWriter;
import io.pingwheel.store.time.AgreedClock;
import io.pingwheel.store.time.EventLoopScheduler;
import io.vertx.core.Context;
import io.vertx.core.Vertx;

/**
 * Where the data lives, and the time and ids that the whole process goes by. Each verticle opens its own connections from
 * this, on its own event loop.
 */
public record Backend(
        DatabaseUrl databaseUrl, RedisUrl redisUrl, Installation installation, AgreedClock clock, IdFloor idFloor) {
    public Backend(DatabaseUrl databaseUrl, RedisUrl redisUrl, Installation installation) {
        this(databaseUrl, redisUrl, installation, AgreedClock.ofThisHost(), IdFloor.ofThisHost());
    }

    public StreamWriter streamWriter(Context context, RedisLink redis) {
        return new StreamWriter(new EventLoopScheduler(context), new RedisStreams(redis, installation), clock, idFloor);
    }

    public Database database(Vertx vertx, int connectionsMax) {
        return new Database(vertx, databaseUrl, connectionsMax);
    }

    /** For the evaluator and the notifier. */
    public Database pipelineDatabase(Vertx vertx, int connectionsMax) {
        return new Database(vertx, databaseUrl, connectionsMax, Database.Planning.BY_INDEX);
    }

    public RedisLink redis(Vertx vertx) {
        return new RedisLink(vertx, redisUrl);
    }
}
