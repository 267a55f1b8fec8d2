package io.pingwheel.store;

import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Answers any number of callers with one lookup at a time. Callers who arrive during a lookup gather for the next one, so an
 * answer never comes from a lookup that began before the call, as it could from a cache. At most {@value #WAITING_MAX}
 * different keys gather, and further callers fail at once. It belongs to one event loop.
 */
public final class LookupCoalescer<K, V> {
    static final int WAITING_MAX = 10_000;
    static final long REST_MS_MIN = 20;

    private final Function<Set<K>, Future<Map<K, V>>> lookup;
    private final @Nullable Throttle throttle;
    private Map<K, Promise<Optional<V>>> gathered = new HashMap<>();
    private int gatheredCallers;
    private boolean busy;

    /**
     * For lookups that anybody may cause. Each is followed by a rest as long as it took, so a crowd keeps at most half a
     * connection busy. The bound then counts callers, even if they all want the same key.
     *
     * @param whenFull what a caller past the bound fails with
     * @param onIdle runs when a rest ends and nobody waits
     */
    public record Throttle(Scheduler scheduler, Throwable whenFull, Runnable onIdle) {}

    /** Begins each lookup as soon as the one before has ended. */
    public LookupCoalescer(Function<Set<K>, Future<Map<K, V>>> lookup) {
        this(lookup, null);
    }

    public LookupCoalescer(Function<Set<K>, Future<Map<K, V>>> lookup, @Nullable Throttle throttle) {
        this.lookup = lookup;
        this.throttle = throttle;
    }

    /** Empty if the lookup has no value for the key. */
    public Future<Optional<V>> get(K key) {
        if (throttle != null && gatheredCallers >= WAITING_MAX) {
            return Future.failedFuture(throttle.whenFull());
        }
        if (gathered.size() >= WAITING_MAX) {
            return Future.failedFuture("too many lookups are waiting");
        }
        gatheredCallers++;
        Future<Optional<V>> answer =
                gathered.computeIfAbsent(key, absent -> Promise.promise()).future();
        if (!busy) {
            lookUpGathered();
        }
        return answer;
    }

    private void lookUpGathered() {
        Map<K, Promise<Optional<V>>> asked = gathered;
        busy = !asked.isEmpty();
        if (!busy) {
            if (throttle != null) {
                throttle.onIdle().run();
            }
            return;
        }
        gathered = new HashMap<>();
        gatheredCallers = 0;
        long startMs = throttle == null ? 0 : throttle.scheduler().monotonicMs();
        Future.succeededFuture(asked.keySet()).compose(lookup).onComplete(result -> {
            if (throttle == null) {
                lookUpGathered();
            } else {
                long tookMs = throttle.scheduler().monotonicMs() - startMs;
                throttle.scheduler().after(Math.max(REST_MS_MIN, tookMs), this::lookUpGathered);
            }
            asked.forEach((key, answer) -> answer.handle(result.map(found -> Optional.ofNullable(found.get(key)))));
        });
    }
}
