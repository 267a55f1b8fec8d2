package io.pingwheel.store.redis;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Redis;
import io.vertx.redis.client.RedisConnection;
import io.vertx.redis.client.RedisOptions;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One connection to one server that heals itself and never keeps a caller waiting long.
 *
 * <p>A server that refuses connections fails a command at once anyway. One that hangs fails the first command by a
 * timeout, and later ones at once until a new connection succeeds.
 */
final class NodeLink {
    static final String CLOSED = "the link to Redis is closed";

    private static final Duration ANSWER_TIME_MAX = Duration.ofSeconds(3);
    private static final long REPLICA_WAIT_MS = 1000;
    private static final long RETRY_MS = 100;
    private static final long ROLE_CHECK_GAP_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Vertx vertx;
    private final RedisAddress address;
    private final RedisOptions options;
    private final boolean checksRole;
    private Runnable onFailure = () -> {};
    private @Nullable Attempt current;
    private @Nullable Throwable hanging;
    private long roleCheckedNanos;
    private boolean closed;

    /** Closing the whole client is the only way to drop a socket that has commands outstanding. */
    private record Attempt(Redis client, Future<RedisConnection> connection) {}

    private NodeLink(Vertx vertx, RedisAddress address, RedisOptions options, boolean checksRole) {
        this.vertx = vertx;
        this.address = address;
        this.options = options;
        this.checksRole = checksRole;
    }

    /** Outside a cluster a replica answers reads, so this link keeps checking that its server is no replica. */
    static NodeLink toMaster(Vertx vertx, RedisUrl url, RedisAddress address) {
        return new NodeLink(vertx, address, url.options(address), true);
    }

    static NodeLink toClusterNode(Vertx vertx, RedisUrl url, RedisAddress address) {
        return new NodeLink(vertx, address, url.options(address), false);
    }

    static NodeLink toSentinel(Vertx vertx, RedisUrl url, RedisAddress address) {
        return new NodeLink(vertx, address, url.sentinelOptions(address), false);
    }

    NodeLink onFailure(Runnable action) {
        onFailure = action;
        return this;
    }

    RedisAddress address() {
        return address;
    }

    Future<Response> send(Request request) {
        return use(connection -> connection.send(request));
    }

    /** Sends the requests in one write, and fails unless this many replicas confirm them. */
    Future<List<Response>> send(List<Request> requests, int replicas) {
        if (replicas == 0) {
            return requests.size() == 1
                    ? send(requests.get(0)).map(Collections::singletonList)
                    : use(connection -> connection.batch(requests));
        }
        List<Request> batch = new ArrayList<>(requests);
        batch.add(Request.cmd(Command.WAIT, replicas, REPLICA_WAIT_MS));
        return send(batch, 0).compose(replies -> {
            int confirmed = replies.get(requests.size()).toInteger();
            if (confirmed >= replicas) {
                return Future.succeededFuture(replies.subList(0, requests.size()));
            }
            onFailure.run();
            return Future.failedFuture(
                    "%d of the %d required replicas of %s confirmed a write".formatted(confirmed, replicas, address));
        });
    }

    void close() {
        closed = true;
        if (current != null) {
            drop(current);
        }
    }

    private <T> Future<T> use(Function<RedisConnection, Future<T>> commands) {
        if (closed) {
            return Future.failedFuture(CLOSED);
        }
        if (hanging != null) {
            onFailure.run();
            return Future.failedFuture(hanging);
        }
        Attempt attempt = current == null ? connect() : current;
        return attempt.connection()
                .compose(connection -> {
                    Future<Void> role = checkRoleIfDue(connection);
                    Future<T> replies = commands.apply(connection);
                    return role.compose(checked -> replies);
                })
                .timeout(ANSWER_TIME_MAX)
                .andThen(result -> {
                    if (result.failed() && !closed) {
                        failed(attempt, result.cause());
                    }
                });
    }

    private void failed(Attempt attempt, Throwable cause) {
        onFailure.run();
        if (attempt.equals(current) && Redirect.in(cause, address).isEmpty()) {
            drop(attempt);
            if (cause instanceof TimeoutException) {
                hanging = cause;
                reconnectInBackground();
            }
        }
    }

    private Attempt connect() {
        Redis client = Redis.createClient(vertx, options);
        roleCheckedNanos = System.nanoTime();
        Attempt attempt = new Attempt(client, client.connect().compose(connection -> checkRole(connection)
                .map(connection)));
        current = attempt;
        attempt.connection()
                .onSuccess(connection ->
                        connection.endHandler(ended -> drop(attempt)).exceptionHandler(failure -> drop(attempt)));
        return attempt;
    }

    private Future<Void> checkRoleIfDue(RedisConnection connection) {
        if (System.nanoTime() - roleCheckedNanos < ROLE_CHECK_GAP_NANOS) {
            return Future.succeededFuture();
        }
        roleCheckedNanos = System.nanoTime();
        return checkRole(connection);
    }

    /** Unlike {@code ROLE}, {@code HELLO} needs no permission. A proxy that lacks it is taken for a master. */
    private Future<Void> checkRole(RedisConnection connection) {
        if (!checksRole) {
            return Future.succeededFuture();
        }
        return connection.send(Request.cmd(Command.HELLO)).transform(hello -> {
            if (hello.failed()) {
                return Future.succeededFuture();
            }
            String mode = InfoReplies.field(hello.result(), "mode");
            if (mode.equals("cluster") || mode.equals("sentinel")) {
                return Future.failedFuture("%s is in %s mode, which needs redis+%s://".formatted(address, mode, mode));
            }
            return InfoReplies.field(hello.result(), "role").equals("replica")
                    ? Future.failedFuture(address + " is a replica, not a master")
                    : Future.succeededFuture();
        });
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
