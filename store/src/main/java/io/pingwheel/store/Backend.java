package io.pingwheel.store;

import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.DatabaseUrl;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.store.redis.RedisUrl;
import io.vertx.core.Vertx;

/** Where the data lives. Each verticle opens its own connections from this, on its own event loop. */
public record Backend(DatabaseUrl databaseUrl, RedisUrl redisUrl, Installation installation) {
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
