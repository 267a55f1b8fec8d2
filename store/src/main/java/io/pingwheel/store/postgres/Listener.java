package io.pingwheel.store.postgres;

import static java.util.Objects.requireNonNull;

import io.pingwheel.store.FailureLog;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.pgclient.PgConnection;
import io.vertx.sqlclient.Row;
import java.io.IOException;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a {@code LISTEN} alive. Notifications sent while it is not connected are lost, so it tells its owner whenever it starts
 * to listen. Behind a pooler that loses {@code LISTEN}, it tells its owner at intervals.
 */
public final class Listener {
    private static final Logger LOG = LoggerFactory.getLogger(Listener.class);
    private static final long RETRY_MS = 250;
    private static final Duration PROBE_EVERY = Duration.ofSeconds(5);
    private static final int PROBES_PER_REFRESH = 6;

    /** Gives the session's process, and the schema of our tables as it stands in JSON. */
    private static final String PROBE =
            """
            SELECT pg_backend_pid(), to_json(coalesce(
                (SELECT nspname FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace WHERE c.oid = to_regclass('checks')),
                current_schema()))::text;""";

    private final Vertx vertx;
    private final PrimaryWatch watch;
    private final Topic topic;
    private final Runnable onListening;
    private final Consumer<String> onPayload;
    private final FailureLog failures;
    private @Nullable WatchedConnection attempt;
    private @Nullable PgConnection connection;
    private boolean closed;

    /** What can be listened to. */
    public enum Topic {
        /** Checks and ping keys have changed. Triggers send it, as a JSON array that ends with their table's schema. */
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
        this.watch = url.watch();
        this.topic = topic;
        this.onListening = onListening;
        this.onPayload = onPayload;
        failures = new FailureLog(LOG, "listen to PostgreSQL for " + Columns.name(topic) + " changes");
    }

    /** Notifies the topic's listeners, when the transaction commits if there is one. */
    public static Future<Void> announce(Sql sql, Topic topic) {
        return sql.execute("SELECT pg_notify($1, '')", topic.channel());
    }

    public void start() {
        if (closed) {
            return;
        }
        attempt = new WatchedConnection(vertx.getOrCreateContext(), watch);
        attempt.open("", () -> false).onSuccess(this::listen).onFailure(this::retry);
    }

    public void close() {
        closed = true;
        if (connection != null) {
            connection.close();
            connection = null;
        } else if (attempt != null) {
            attempt.drop(new IOException("the listener was closed"));
        }
    }

    private void listen(PgConnection opened) {
        if (closed) {
            return;
        }
        connection = opened;
        opened.exceptionHandler(failure -> lost(opened, failure));
        opened.closeHandler(ignored -> lost(opened, new IOException("the connection was closed")));
        ask(opened, PROBE + "LISTEN " + topic.channel()).onSuccess(session -> {
            // A channel belongs to the whole database, where another schema may hold another installation. Its empty
            // notifications only cause a look at our own tables, but its changes must not reach our directory.
            String ending = topic == Topic.DIRECTORY ? ", " + session.getString(1) + "]" : "";
            opened.notificationHandler(notification -> {
                if (notification.getPayload().endsWith(ending)) {
                    onPayload.accept(notification.getPayload());
                }
            });
            failures.succeeded();
            probeLater(opened, session.getInteger(0), 1);
            onListening.run();
        });
    }

    /** A cut link looks like a quiet one, and so does a pooler that has given our session to another client. */
    private void probeLater(PgConnection asked, int process, int count) {
        vertx.setTimer(PROBE_EVERY.toMillis(), timer -> ask(asked, PROBE).onSuccess(session -> {
            if (session.getInteger(0) != process) {
                watch.noteSharedSessions();
            }
            probeLater(asked, process, count + 1);
            if (watch.sessionsAreShared() && count % PROBES_PER_REFRESH == 0) {
                onListening.run();
            }
        }));
    }

    private Future<Row> ask(PgConnection asked, String statements) {
        return asked.query(statements)
                .execute()
                .timeout(PROBE_EVERY)
                .map(rows -> rows.iterator().next())
                .onFailure(failure -> lost(asked, failure));
    }

    private void lost(PgConnection broken, Throwable failure) {
        if (broken.equals(connection)) {
            connection = null;
            requireNonNull(attempt).drop(failure);
            retry(failure);
        }
    }

    private void retry(Throwable failure) {
        if (!closed) {
            failures.failed(failure);
            vertx.setTimer(RETRY_MS, timer -> start());
        }
    }
}
