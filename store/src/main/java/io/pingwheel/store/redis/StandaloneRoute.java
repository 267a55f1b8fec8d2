package io.pingwheel.store.redis;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.List;

/** The one server that the URL names. */
final class StandaloneRoute implements RedisRoute {
    private final Vertx vertx;
    private final RedisUrl url;
    private final NodeLink master;

    StandaloneRoute(Vertx vertx, RedisUrl url) {
        this.vertx = vertx;
        this.url = url;
        master = NodeLink.toMaster(vertx, url, url.addresses().get(0));
    }

    @Override
    public Future<List<Response>> send(List<Request> requests, int replicas) {
        return master.send(requests, replicas);
    }

    @Override
    public Future<List<NodeLink>> masters() {
        return Future.succeededFuture(List.of(master));
    }

    @Override
    public RedisRoute fork() {
        return new StandaloneRoute(vertx, url);
    }

    @Override
    public void close() {
        master.close();
    }
}
