package io.pingwheel.store.support;

import io.pingwheel.embedded.support.EventLoop;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.DatabaseUrl;
import io.pingwheel.store.postgres.Listener;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** Blocking use of a {@link Database} and of listeners with the same URL, always on the same event loop. */
public final class TestPool implements AutoCloseable {
    public static final String LISTENING = "(listening)";

    private final Context context = EventLoop.run(vertx -> Future.succeededFuture(vertx.getOrCreateContext()));
    private final DatabaseUrl url;
    private final Database database;
    private final List<Listener> listeners = new ArrayList<>();

    public TestPool(String url, int connectionsMax) {
        this.url = DatabaseUrl.parse(url);
        database = new Database(EventLoop.VERTX, this.url, connectionsMax);
    }

    public DatabaseUrl url() {
        return url;
    }

    public <T> Future<T> start(Function<Database, Future<T>> work) {
        Promise<T> result = Promise.promise();
        context.runOnContext(
                ignored -> Future.succeededFuture(database).compose(work).onComplete(result));
        return result.future();
    }

    public <T> T run(Function<Database, Future<T>> work) {
        return start(work).await();
    }

    /** The first value of the result, as text. */
    public String query(String statement) {
        return start(sql -> sql.one(statement, row -> String.valueOf(row.getValue(0))))
                .await();
    }

    /** The list gets each payload, and {@link #LISTENING} for each start. */
    public List<String> listen(Listener.Topic topic) {
        List<String> heard = new CopyOnWriteArrayList<>();
        Listener listener = new Listener(EventLoop.VERTX, url, topic, () -> heard.add(LISTENING), heard::add);
        listeners.add(listener);
        context.runOnContext(ignored -> listener.start());
        return heard;
    }

    @Override
    public void close() {
        start(unused -> {
                    listeners.forEach(Listener::close);
                    return database.close();
                })
                .await();
    }
}
