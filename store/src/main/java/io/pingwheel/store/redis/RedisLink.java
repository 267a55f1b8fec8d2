package io.pingwheel.store.redis;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The way to Redis, whether that is one server, the master that sentinels name, or a cluster. It heals itself, talks to
 * masters only, and never keeps a caller waiting long. Requests for one key run in the order of the calls, and none runs
 * twice. It belongs to one event loop.
 */
public final class RedisLink {
    private final RedisUrl url;
    private final RedisRoute route;
    private final List<RedisLink> lanes = new ArrayList<>();
    private boolean closed;

    public RedisLink(Vertx vertx, RedisUrl url) {
        this(
                url,
                switch (url.layout()) {
                    case STANDALONE -> new StandaloneRoute(vertx, url);
                    case SENTINEL -> new SentinelRoute(vertx, url);
                    case CLUSTER -> new ClusterRoute(vertx, url, new ClusterMap(vertx, url));
                });
    }

    private RedisLink(RedisUrl url, RedisRoute route) {
        this.url = url;
        this.route = route;
    }

    public Future<Response> send(Request request) {
        return sendAll(List.of(request)).map(replies -> replies.get(0));
    }

    /**
     * Sends the requests in one write to each master, so that Redis syncs them to disk together. The replies are in the
     * order of the requests, with null for nil. Fails if any request does; the others may have run.
     */
    public Future<List<Response>> sendAll(List<Request> requests) {
        return send(requests, 0);
    }

    /** As {@link #sendAll}, for writes that are about to be acknowledged: the required replicas must confirm them. */
    public Future<List<Response>> writeAll(List<Request> requests) {
        return send(requests, url.replicas());
    }

    /** Succeeds if every master answers. */
    public Future<Void> ping() {
        return onEachMaster(master -> master.send(Request.cmd(Command.PING))).mapEmpty();
    }

    /** Whether a command may name only one key. */
    public boolean isCluster() {
        return url.layout() == RedisUrl.Layout.CLUSTER;
    }

    /** A link with connections of its own, for a command that blocks. It is closed with this one at the latest. */
    public RedisLink newLane() {
        RedisLink lane = new RedisLink(url, route.fork());
        lane.closed = closed;
        lanes.removeIf(each -> each.closed);
        lanes.add(lane);
        return lane;
    }

    public void close() {
        closed = true;
        route.close();
        lanes.forEach(RedisLink::close);
    }

    RedisUrl url() {
        return url;
    }

    <T> Future<List<T>> onEachMaster(Function<NodeLink, Future<T>> work) {
        if (closed) {
            return Future.failedFuture(NodeLink.CLOSED);
        }
        return route.masters()
                .compose(masters -> Future.all(masters.stream().map(work).toList()))
                .map(all -> all.<T>list());
    }

    private Future<List<Response>> send(List<Request> requests, int replicas) {
        if (closed) {
            return Future.failedFuture(NodeLink.CLOSED);
        }
        return requests.isEmpty() ? Future.succeededFuture(List.of()) : route.send(requests, replicas);
    }
}
