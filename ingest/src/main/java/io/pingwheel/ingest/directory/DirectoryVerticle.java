package io.pingwheel.ingest.directory;

import io.pingwheel.store.FailureLog;
import io.pingwheel.store.backend.Backend;
import io.pingwheel.store.check.DirectoryEntries;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Listener;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a {@link Directory} fresh. Each time the change feed connects, all checks are loaded anew, and what the feed
 * brought meanwhile is applied on top. While PostgreSQL is away, the last directory stays in use.
 */
public final class DirectoryVerticle extends VerticleBase {
    private static final Logger LOG = LoggerFactory.getLogger(DirectoryVerticle.class);
    private static final long RETRY_MS = 1000;

    private final Backend backend;
    private final Directory directory;
    private final FailureLog failures = new FailureLog(LOG, "load the directory of checks");
    private Database database;
    private Listener feed;

    /** What the feed has brought since the load in progress began. */
    private @Nullable Deque<String> sinceLoadBegan;

    public DirectoryVerticle(Backend backend, Directory directory) {
        this.backend = backend;
        this.directory = directory;
    }

    /** Starting does not wait for the first load. Until that ends, PostgreSQL is asked about every ping's check. */
    @Override
    public Future<?> start() {
        database = backend.database(vertx, 1);
        feed = new Listener(vertx, backend.databaseUrl(), Listener.Topic.DIRECTORY, this::load, this::apply);
        feed.start();
        return Future.succeededFuture();
    }

    @Override
    public Future<?> stop() {
        sinceLoadBegan = null;
        feed.close();
        database.close();
        return Future.succeededFuture();
    }

    private void apply(String payload) {
        DirectoryEntries.relay(payload, directory.index());
        if (sinceLoadBegan != null) {
            sinceLoadBegan.add(payload);
        }
    }

    private void load() {
        Deque<String> payloads = new ArrayDeque<>();
        sinceLoadBegan = payloads;
        Directory.Index index = directory.nextIndex();
        new DirectoryEntries(database).loadAll(index).onComplete(result -> {
            if (!payloads.equals(sinceLoadBegan)) {
                return; // A newer load has begun.
            }
            sinceLoadBegan = null;
            failures.note(result);
            if (result.succeeded()) {
                payloads.forEach(payload -> DirectoryEntries.relay(payload, index));
                directory.replace(index);
            } else {
                vertx.setTimer(RETRY_MS, timer -> load());
            }
        });
    }
}
