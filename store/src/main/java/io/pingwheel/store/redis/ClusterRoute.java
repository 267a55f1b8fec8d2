package io.pingwheel.store.redis;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Splits requests by master and sends each share in one write. The client's own cluster mode takes a batch for one slot
 * only, and cannot put a {@code WAIT} on the connection that wrote.
 */
final class ClusterRoute implements RedisRoute {
    private static final int REDIRECTS_MAX = 2;

    private final Vertx vertx;
    private final RedisUrl url;
    private final ClusterMap map;
    private final Map<RedisAddress, NodeLink> links = new HashMap<>();
    private long calls;
    private boolean closed;

    /** One call to {@link #send}, whose replies are filled in as the masters answer. */
    private record Call(long number, List<Request> requests, int replicas, List<Response> replies) {}

    ClusterRoute(Vertx vertx, RedisUrl url, ClusterMap map) {
        this.vertx = vertx;
        this.url = url;
        this.map = map;
    }

    @Override
    public Future<List<Response>> send(List<Request> requests, int replicas) {
        Call call = new Call(++calls, requests, replicas, Arrays.asList(new Response[requests.size()]));
        List<Integer> all = IntStream.range(0, requests.size()).boxed().toList();
        return map.ready().compose(ready -> split(call, all, REDIRECTS_MAX)).map(call.replies());
    }

    @Override
    public Future<List<NodeLink>> masters() {
        return map.ready().map(ready -> map.masters().stream().map(this::link).toList());
    }

    @Override
    public RedisRoute fork() {
        return new ClusterRoute(vertx, url, map);
    }

    @Override
    public void close() {
        closed = true;
        links.values().forEach(NodeLink::close);
    }

    private Future<Void> split(Call call, List<Integer> indexes, int redirectsLeft) {
        for (RedisAddress address : List.copyOf(links.keySet())) {
            if (!map.masters().contains(address)) {
                Optional.ofNullable(links.remove(address)).ifPresent(NodeLink::close);
            }
        }
        Map<RedisAddress, List<Integer>> shares = indexes.stream()
                .collect(Collectors.groupingBy(
                        index -> map.owner(Slots.of(call.requests().get(index)))));
        return Future.all(shares.entrySet().stream()
                        .map(share -> sendShare(call, share.getKey(), share.getValue(), redirectsLeft))
                        .toList())
                .mapEmpty();
    }

    private Future<Void> sendShare(Call call, RedisAddress master, List<Integer> indexes, int redirectsLeft) {
        List<Request> batch = new ArrayList<>();
        int[] places = new int[indexes.size()];
        for (int i = 0; i < places.length; i++) {
            Request request = call.requests().get(indexes.get(i));
            if (map.isMigrating(Slots.of(request))) {
                batch.add(Request.cmd(Command.ASKING));
            }
            places[i] = batch.size();
            batch.add(request);
        }
        return link(master).send(batch, call.replicas()).transform(result -> {
            if (result.succeeded()) {
                for (int i = 0; i < places.length; i++) {
                    call.replies().set(indexes.get(i), result.result().get(places[i]));
                }
                return Future.succeededFuture();
            }
            List<Redirect> redirects = Redirect.in(result.cause(), master);
            redirects.forEach(map::follow);
            // Sending again must neither repeat a request that ran nor fall behind a later call.
            boolean repeatable = redirects.size() == indexes.size() && call.number() == calls;
            return repeatable && redirectsLeft > 0
                    ? split(call, indexes, redirectsLeft - 1)
                    : Future.failedFuture(result.cause());
        });
    }

    private NodeLink link(RedisAddress address) {
        if (closed) {
            throw new IllegalStateException(NodeLink.CLOSED);
        }
        return links.computeIfAbsent(
                address, absent -> NodeLink.toClusterNode(vertx, url, address).onFailure(map::reloadInBackground));
    }
}
