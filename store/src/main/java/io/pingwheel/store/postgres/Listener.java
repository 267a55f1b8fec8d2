package io.pingwheel.store.postgres;

import io.pingwheel.store.Trouble;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.pgclient.PgConnection;
import java.io.IOException;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a {@code LISTEN} alive. Notifications sent while it is not connected are lost, so it says each time that it
 * starts to listen.
 */
public final class Listener {
    private static final Logger LOG = LoggerFactory.getLogger(Listener.class);
    private static final long RETRY_MS = 250;
    private static final Duration PROBE_EVERY = Duration.ofSeconds(5);

    private final Vertx vertx;
    private final TlsProbe tls;
    private final Topic topic;
    private final Runnable onListening;
    private final Consumer<String> onPayload;
    private final Trouble trouble;
    private @Nullable PgConnection connection;
    private boolean closed;

    /** What can be listened to. */
    public enum Topic {
        /** Checks and ping keys have changed. Triggers send it. */
        DIRECTORY,
        /** The outbox has new rows. */
        OUTBOX,
        /** An evaluator has come or gone, or has let go of shards. */
        SHARDS;

        public String channel() {
            return "pingwheel_" + Columns.name(this);
        }
    }

    public Listener(Vertx vertx, DatabaseUrl url, Topic topic, Runnable onListening, Consumer<String> onPayload) {
        this.vertx = vertx;
        this.tls = new TlsProbe(vertx, url);
        this.topic = topic;
        this.onListening = onListening;
        this.onPayload = onPayload;
        trouble = new Trouble(LOG, "listen to PostgreSQL for " + Columns.name(topic) + " changes");
    }

    /** Notifies the topic's listeners, when the transaction commits if there is one. */
    public static Future<Void> announce(Sql sql, Topic topic) {
        return sql.run("SELECT pg_notify($1, '')", topic.channel()).mapEmpty();
    }

    public void start() {
        if (closed) {
            return;
        }
        Future<PgConnection> connecting = tls.connectOptions().compose(options -> PgConnection.connect(vertx, options));
        connecting.timeout(PROBE_EVERY).onSuccess(this::listen).onFailure(failure -> {
            connecting.onSuccess(PgConnection::close);
            retry(failure);
        });
    }

    public void close() {
        closed = true;
        tls.close();
        if (connection != null) {
            connection.close();
            connection = null;
        }
    }

    private void listen(PgConnection opened) {
        if (closed) {
            opened.close();
            return;
        }
        connection = opened;
        opened.notificationHandler(notification -> onPayload.accept(notification.getPayload()));
        opened.exceptionHandler(failure -> lost(opened, failure));
        opened.closeHandler(ignored -> lost(opened, new IOException("the connection was closed")));
        ask(opened, "LISTEN " + topic.channel()).onSuccess(listening -> {
            trouble.succeeded();
            onListening.run();
        });
    }

    /** A cut link looks like a quiet one, so each answer is followed by another question. */
    private Future<?> ask(PgConnection asked, String statement) {
        return asked.query(statement)
                .execute()
                .timeout(PROBE_EVERY)
                .onSuccess(answer -> vertx.setTimer(PROBE_EVERY.toMillis(), timer -> ask(asked, "SELECT 1")))
                .onFailure(failure -> lost(asked, failure));
    }

    private void lost(PgConnection broken, Throwable failure) {
        if (broken.equals(connection)) {
            connection = null;
            broken.close();
            retry(failure);
        }
    }

    private void retry(Throwable failure) {
        if (!closed) {
            trouble.failed(failure);
            vertx.setTimer(RETRY_MS, timer -> start());
        }
    }
}
