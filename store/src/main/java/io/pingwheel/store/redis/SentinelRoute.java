package io.pingwheel.store.redis;

import io.pingwheel.store.FailureLog;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The master that the sentinels name. A replaced master may go on taking writes for many seconds, so all sentinels are
 * asked all the time, and the answer with the highest epoch counts. Without any sentinel the last master stays in use.
 */
final class SentinelRoute implements RedisRoute {
    private static final long POLL_MS = 250;

    /** How long the first request waits for the other sentinels once one has answered, in case that one is behind. */
    private static final long STRAGGLER_WAIT_MS = 500;

    private final Vertx vertx;
    private final RedisUrl url;
    private final List<NodeLink> sentinels;
    private final Map<NodeLink, Future<View>> questions = new HashMap<>();
    private final Map<NodeLink, View> views = new HashMap<>();
    private @Nullable Future<NodeLink> search;
    private @Nullable NodeLink master;
    private long epoch;
    private boolean masterFails;
    private long pollTimer = -1;
    private boolean closed;

    private record View(RedisAddress master, long epoch) {}

    SentinelRoute(Vertx vertx, RedisUrl url) {
        this.vertx = vertx;
        this.url = url;
        sentinels = url.addresses().stream()
                .map(address -> NodeLink.toSentinel(vertx, url, address))
                .toList();
    }

    @Override
    public Future<List<Response>> send(List<Request> requests, int replicas) {
        return master().compose(link -> link.send(requests, replicas).andThen(result -> {
            if (link.equals(master)) {
                masterFails = result.failed();
            }
        }));
    }

    @Override
    public Future<List<NodeLink>> masters() {
        return master().map(List::of);
    }

    @Override
    public RedisRoute fork() {
        return new SentinelRoute(vertx, url);
    }

    @Override
    public void close() {
        closed = true;
        vertx.cancelTimer(pollTimer);
        sentinels.forEach(NodeLink::close);
        if (master != null) {
            master.close();
        }
    }

    private Future<NodeLink> master() {
        if (master != null) {
            return Future.succeededFuture(master);
        }
        if (search == null || search.failed()) {
            List<Future<View>> answers = askAll();
            search = Future.any(answers)
                    .recover(failure -> Future.failedFuture("no sentinel names a master: " + explain(failure)))
                    .compose(first -> Future.join(answers)
                            .timeout(STRAGGLER_WAIT_MS, TimeUnit.MILLISECONDS)
                            .otherwiseEmpty())
                    .compose(all -> startFollowing());
        }
        return search;
    }

    private Future<NodeLink> startFollowing() {
        follow();
        if (master == null) {
            return Future.failedFuture("no sentinel names a master");
        }
        pollTimer = vertx.setPeriodic(POLL_MS, timer -> askAll());
        return Future.succeededFuture(master);
    }

    private List<Future<View>> askAll() {
        return sentinels.stream()
                .map(sentinel -> questions.compute(
                        sentinel, (key, last) -> last == null || last.isComplete() ? ask(sentinel) : last))
                .toList();
    }

    private Future<View> ask(NodeLink sentinel) {
        // Only the second command gives the new address from the moment at which the epoch rises.
        List<Request> requests = List.of(
                Request.cmd(Command.SENTINEL, "MASTER", url.masterName()),
                Request.cmd(Command.SENTINEL, "GET-MASTER-ADDR-BY-NAME", url.masterName()));
        return sentinel.send(requests, 0)
                .map(replies -> new View(
                        new RedisAddress(
                                replies.get(1).get(0).toString(),
                                replies.get(1).get(1).toInteger()),
                        Long.parseLong(InfoReplies.field(replies.get(0), "config-epoch"))))
                .andThen(view -> {
                    views.compute(sentinel, (key, last) -> view.result());
                    if (master != null) {
                        follow();
                    }
                });
    }

    private void follow() {
        View newest = views.values().stream()
                .max(Comparator.comparingLong(View::epoch))
                .orElse(null);
        // Sentinels that were set up anew count from zero, so a failing master is left for a lower epoch too.
        if (closed || newest == null || (master != null && newest.epoch() <= epoch && !masterFails)) {
            return;
        }
        epoch = newest.epoch();
        NodeLink former = master;
        if (former == null || !former.address().equals(newest.master())) {
            master = NodeLink.toMaster(vertx, url, newest.master());
            masterFails = false;
            if (former != null) {
                former.close();
            }
        }
    }

    private static String explain(Throwable failure) {
        String cause = FailureLog.describe(failure);
        return cause.contains("NOAUTH") ? "a password is needed, as ?sentinel_password= in the URL" : cause;
    }
}
