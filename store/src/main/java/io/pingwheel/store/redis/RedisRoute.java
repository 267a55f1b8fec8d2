package io.pingwheel.store.redis;

import io.vertx.core.Future;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.List;

/** Takes requests to the masters of one kind of set-up. */
interface RedisRoute {
    /** Gives the replies in order, once this many replicas of each master that got a request have confirmed. */
    Future<List<Response>> send(List<Request> requests, int replicas);

    Future<List<NodeLink>> masters();

    /** A route to the same servers over connections of its own. */
    RedisRoute fork();

    void close();
}
