package io.pingwheel.store.redis;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Redis;
import io.vertx.redis.client.RedisConnection;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One connection to Redis that heals itself and never keeps a caller waiting long. It belongs to one event loop.
 *
 * <p>A server that refuses connections fails a command at once anyway. One that hangs fails the first command by a
 * timeout, and later ones at once until a new connection succeeds.
 */
public final class RedisLink {
    private static final Duration ANSWER_TIME_MAX = Duration.ofSeconds(3);
    private static final long RETRY_MS = 100;

    private final Vertx vertx;
    private final RedisUrl url;
    private @Nullable Attempt current;
    private @Nullable Throwable hanging;
    private boolean closed;

    /** Closing the whole client is the only way to drop a socket that has commands outstanding. */
    private record Attempt(Redis client, Future<RedisConnection> connection) {}

    public RedisLink(Vertx vertx, RedisUrl url) {
        this.vertx = vertx;
        this.url = url;
    }

    public Future<Response> send(Request request) {
        return use(connection -> connection.send(request));
    }

    /** Sends the requests in one write, so that Redis syncs them to disk together. Fails if any of them does. */
    public Future<List<Response>> sendAll(List<Request> requests) {
        return use(connection -> connection.batch(requests));
    }

    /** As {@link #sendAll}, for writes that are about to be acknowledged. */
    public Future<List<Response>> writeAll(List<Request> requests) {
        return sendAll(requests);
    }

    public Future<Void> ping() {
        return send(Request.cmd(Command.PING)).mapEmpty();
    }

    public void close() {
        closed = true;
        if (current != null) {
            drop(current);
        }
    }

    private <T> Future<T> use(Function<RedisConnection, Future<T>> commands) {
        if (closed) {
            return Future.failedFuture("the link to Redis is closed");
        }
        if (hanging != null) {
            return Future.failedFuture(hanging);
        }
        Attempt attempt = current == null ? connect() : current;
        return attempt.connection().compose(commands).timeout(ANSWER_TIME_MAX).andThen(result -> {
            if (result.failed() && attempt.equals(current)) {
                drop(attempt);
                if (result.cause() instanceof TimeoutException) {
                    hanging = result.cause();
                    reconnectInBackground();
                }
            }
        });
    }

    private Attempt connect() {
        Redis client = Redis.createClient(vertx, url.options());
        Attempt attempt = new Attempt(client, client.connect());
        current = attempt;
        attempt.connection()
                .onSuccess(connection ->
                        connection.endHandler(ended -> drop(attempt)).exceptionHandler(failure -> drop(attempt)));
        return attempt;
    }

    private void reconnectInBackground() {
        if (closed) {
            return;
        }
        Attempt attempt = connect();
        attempt.connection().timeout(ANSWER_TIME_MAX).onComplete(result -> {
            if (result.succeeded()) {
                hanging = null;
            } else {
                drop(attempt);
                vertx.setTimer(RETRY_MS, timer -> reconnectInBackground());
            }
        });
    }

    private void drop(Attempt attempt) {
        if (attempt.equals(current)) {
            current = null;
            attempt.client().close();
        }
    }
}
