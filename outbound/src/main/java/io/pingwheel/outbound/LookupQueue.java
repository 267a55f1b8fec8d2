package io.pingwheel.outbound;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Ticker;
import io.pingwheel.core.FairQueue;
import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Shares the system's resolver between projects. It belongs to one event loop.
 *
 * <p>A lookup holds a thread until the resolver gives up, which takes many seconds if a name server is dead, and nothing
 * can end it sooner. So projects take turns for the threads, and all requests for a name share one lookup. Names that
 * have resolved quickly, names that have been slow, and all others each have threads of their own, so that a project's
 * dead names do not delay its healthy ones either.
 */
final class LookupQueue {
    /** Each of the three queues has this many threads, which exist only while they are needed. */
    private static final int THREADS = 256;

    private static final int THREADS_RESERVED = 128;

    /** A delivery that runs out of time leaves its name in the queue for the next attempt, so callers set no bound. */
    private static final int WAITING_PER_PROJECT_MAX = 10_000;

    private static final int HOSTS_MAX = 50_000;
    private static final Duration SLOW_FROM = Duration.ofSeconds(2);

    private final Function<String, Future<List<InetAddress>>> dns;
    private final Ticker clock;
    private final FairQueue<Pending> quickQueue = new FairQueue<>(THREADS, THREADS_RESERVED);
    private final FairQueue<Pending> slowQueue = new FairQueue<>(THREADS, THREADS_RESERVED);
    private final FairQueue<Pending> otherQueue = new FairQueue<>(THREADS, THREADS_RESERVED);
    private final Map<String, Pending> pending = new HashMap<>();
    private final Cache<String, Lookup> answered;
    private final Cache<String, Boolean> resolvedHosts;

    /** The JDK remembers answers for some seconds, so one quick answer does not clear a name that was slow. */
    private final Cache<String, Boolean> slowHosts;

    /** A lookup that waits or is under way. It waits once for each project that wants it, and the first turn starts it. */
    private record Pending(
            String host, Set<Long> projectIds, Promise<Void> begun, Promise<List<InetAddress>> addresses) {
        Lookup lookup() {
            return new Lookup(begun.future(), addresses.future());
        }

        boolean hasBegun() {
            return begun.future().isComplete();
        }
    }

    LookupQueue(Function<String, Future<List<InetAddress>>> dns, Ticker clock) {
        this.dns = dns;
        this.clock = clock;
        answered = cache(clock, Duration.ofSeconds(5));
        resolvedHosts = cache(clock, Duration.ofDays(2));
        slowHosts = cache(clock, Duration.ofMinutes(10));
    }

    Lookup lookUp(long projectId, String host) {
        Lookup recent = answered.getIfPresent(host);
        if (recent != null) {
            return recent;
        }
        Pending known = pending.get(host);
        if (known != null && (known.hasBegun() || known.projectIds().contains(projectId))) {
            return known.lookup();
        }
        FairQueue<Pending> queue = queueFor(host);
        if (queue.sizeOf(projectId) >= WAITING_PER_PROJECT_MAX) {
            OutboundException full = new OutboundException("too many of the project's hosts wait to be looked up");
            return new Lookup(Future.failedFuture(full), Future.failedFuture(full));
        }
        Pending wanted = pending.computeIfAbsent(
                host, name -> new Pending(name, new HashSet<>(), Promise.promise(), Promise.promise()));
        wanted.projectIds().add(projectId);
        queue.add(projectId, wanted);
        startWaiting(queue);
        return wanted.lookup();
    }

    private FairQueue<Pending> queueFor(String host) {
        if (slowHosts.getIfPresent(host) != null) {
            return slowQueue;
        }
        return resolvedHosts.getIfPresent(host) == null ? otherQueue : quickQueue;
    }

    private void startWaiting(FairQueue<Pending> queue) {
        for (FairQueue.Started<Pending> turn = queue.start(); turn != null; turn = queue.start()) {
            if (turn.work().hasBegun()) {
                queue.finish(turn);
            } else {
                run(queue, turn);
            }
        }
    }

    private void run(FairQueue<Pending> queue, FairQueue.Started<Pending> turn) {
        Pending lookup = turn.work();
        long startNanos = clock.read();
        lookup.begun().complete();
        Future.succeededFuture(lookup.host()).compose(dns).onComplete(result -> {
            queue.finish(turn);
            remember(lookup, result, Duration.ofNanos(clock.read() - startNanos));
            lookup.addresses().handle(result);
            startWaiting(queue);
        });
    }

    private void remember(Pending lookup, AsyncResult<?> result, Duration taken) {
        pending.remove(lookup.host());
        answered.put(lookup.host(), lookup.lookup());
        if (taken.compareTo(SLOW_FROM) >= 0) {
            slowHosts.put(lookup.host(), true);
            resolvedHosts.invalidate(lookup.host());
        } else if (result.succeeded()) {
            resolvedHosts.put(lookup.host(), true);
        }
    }

    private static <V> Cache<String, V> cache(Ticker clock, Duration life) {
        return Caffeine.newBuilder()
                .maximumSize(HOSTS_MAX)
                .expireAfterWrite(life)
                .ticker(clock)
                .executor(Runnable::run)
                .build();
    }
}
