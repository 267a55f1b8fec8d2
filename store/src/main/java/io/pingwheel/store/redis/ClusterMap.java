package io.pingwheel.store.redis;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which master has which slot. It is loaded at first use and after failures, and corrected by redirects. */
final class ClusterMap {
    private static final long RELOAD_GAP_MS = 200;

    /** These nodes are asked besides those in the URL, which may all have been replaced since the start. */
    private static final int LEARNED_NODES_ASKED = 3;

    private final Vertx vertx;
    private final RedisUrl url;
    private final Map<Integer, Redirect> redirects = new HashMap<>();
    private List<Range> ranges = List.of();
    private Set<RedisAddress> masters = Set.of();
    private Future<Void> load = Future.failedFuture("not loaded");
    private boolean resting;

    private record Range(int first, int last, RedisAddress master, List<RedisAddress> nodes) {}

    ClusterMap(Vertx vertx, RedisUrl url) {
        this.vertx = vertx;
        this.url = url;
    }

    Future<Void> ready() {
        if (ranges.isEmpty() && load.failed()) {
            load = load();
        }
        return ranges.isEmpty() ? load : Future.succeededFuture();
    }

    Set<RedisAddress> masters() {
        return masters;
    }

    RedisAddress owner(int slot) {
        Redirect redirect = redirects.get(slot);
        if (redirect != null) {
            return redirect.target();
        }
        for (Range range : ranges) {
            if (range.first() <= slot && slot <= range.last()) {
                return range.master();
            }
        }
        // That node either knows better or says that the slot is not served.
        return ranges.get(0).master();
    }

    boolean isMigrating(int slot) {
        Redirect redirect = redirects.get(slot);
        return redirect != null && redirect.migrating();
    }

    void follow(Redirect redirect) {
        redirects.put(redirect.slot(), redirect);
        listMasters();
    }

    void reloadInBackground() {
        if (load.isComplete() && !resting) {
            resting = true;
            vertx.setTimer(RELOAD_GAP_MS, timer -> resting = false);
            load = load();
        }
    }

    private Future<Void> load() {
        List<RedisAddress> learned = ranges.stream()
                .flatMap(range -> range.nodes().stream())
                .distinct()
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(learned);
        List<Future<List<Range>>> answers = Stream.concat(
                        url.addresses().stream(), learned.stream().limit(LEARNED_NODES_ASKED))
                .distinct()
                .map(this::ask)
                .toList();
        return Future.any(answers)
                .andThen(first -> answers.stream()
                        .filter(Future::succeeded)
                        .findFirst()
                        .ifPresent(answer -> adopt(answer.result())))
                .mapEmpty();
    }

    private Future<List<Range>> ask(RedisAddress address) {
        NodeLink node = NodeLink.toClusterNode(vertx, url, address);
        return node.send(List.of(Request.cmd(Command.CLUSTER, "INFO"), Request.cmd(Command.CLUSTER, "SLOTS")), 0)
                .andThen(answered -> node.close())
                .compose(replies -> {
                    // A node that is cut off from the others says so, and its map may be old.
                    if (!InfoReplies.line(replies.get(0), "cluster_state").equals("ok")
                            || replies.get(1).size() == 0) {
                        return Future.failedFuture("the cluster is down, says " + address);
                    }
                    return Future.succeededFuture(replies.get(1).stream()
                            .map(range -> parse(range, address))
                            .toList());
                });
    }

    private static Range parse(Response range, RedisAddress sender) {
        List<RedisAddress> nodes = new ArrayList<>();
        for (int i = 2; i < range.size(); i++) {
            String host = Objects.toString(range.get(i).get(0), "");
            nodes.add(new RedisAddress(
                    host.isEmpty() ? sender.host() : host, range.get(i).get(1).toInteger()));
        }
        return new Range(range.get(0).toInteger(), range.get(1).toInteger(), nodes.get(0), nodes);
    }

    private void adopt(List<Range> loaded) {
        ranges = loaded;
        // The map does not show migrations. One is forgotten if its target is no master any more.
        Set<RedisAddress> owners = loaded.stream().map(Range::master).collect(Collectors.toSet());
        redirects.values().removeIf(redirect -> !redirect.migrating() || !owners.contains(redirect.target()));
        listMasters();
    }

    private void listMasters() {
        masters = Stream.concat(
                        ranges.stream().map(Range::master),
                        redirects.values().stream().map(Redirect::target))
                .collect(Collectors.toUnmodifiableSet());
    }
}
