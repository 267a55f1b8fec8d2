package io.pingwheel.control.context;

import io.pingwheel.control.change.ProjectChanges;
import io.pingwheel.store.backend.Backend;
import io.pingwheel.store.backend.Freshness;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.redis.RedisLink;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;

/**
 * The connections, the clock and the options that the services of one event loop share.
 *
 * @param onClose what is to be closed with the connections
 */
public record ControlContext(
        Context eventLoop,
        Backend backend,
        ControlOptions options,
        InstantSource clock,
        Database database,
        RedisLink redis,
        Freshness freshness,
        ProjectChanges changes,
        List<Runnable> onClose) {
    private static final int CONNECTIONS = 6;

    public static ControlContext open(Context eventLoop, Backend backend, ControlOptions options, InstantSource clock) {
        Database database = backend.database(eventLoop.owner(), CONNECTIONS);
        RedisLink redis = backend.redis(eventLoop.owner());
        Freshness freshness = new Freshness(eventLoop, database, redis, backend);
        ProjectChanges changes = new ProjectChanges(database, backend.installation(), freshness);
        return new ControlContext(
                eventLoop, backend, options, clock, database, redis, freshness, changes, new ArrayList<>());
    }

    public Vertx vertx() {
        return eventLoop.owner();
    }

    /** Connections for something that anybody may fetch, so that a crowd cannot use up those of the API. */
    public Database separatePool(int connections) {
        Database pool = backend.database(vertx(), connections);
        onClose.add(pool::close);
        return pool;
    }

    public void close() {
        onClose.forEach(Runnable::run);
        redis.close();
        database.close();
    }
}
