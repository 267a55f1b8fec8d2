package io.pingwheel.ingest.directory;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Answers many questions with one query. While a query runs, new questions gather for the next, so that an answer
 * never comes from a query that began before its question. It belongs to one event loop.
 */
final class QueryBatcher<K, V> {
    private static final int GATHERED_MAX = 10_000;
    private static final Duration ANSWER_TIME_MAX = Duration.ofSeconds(1);

    private final Function<Set<K>, Future<Map<K, V>>> query;
    private Map<K, Promise<Optional<V>>> gathered = new HashMap<>();
    private boolean querying;

    QueryBatcher(Function<Set<K>, Future<Map<K, V>>> query) {
        this.query = query;
    }

    Future<Optional<V>> ask(K key) {
        if (gathered.size() >= GATHERED_MAX) {
            return Future.failedFuture("too many lookups are waiting");
        }
        Future<Optional<V>> answer =
                gathered.computeIfAbsent(key, absent -> Promise.promise()).future();
        if (!querying) {
            queryGathered();
        }
        return answer;
    }

    private void queryGathered() {
        Map<K, Promise<Optional<V>>> asked = gathered;
        querying = !asked.isEmpty();
        if (querying) {
            gathered = new HashMap<>();
            query.apply(asked.keySet()).timeout(ANSWER_TIME_MAX).onComplete(result -> {
                queryGathered();
                asked.forEach((key, answer) -> answer.handle(result.map(found -> Optional.ofNullable(found.get(key)))));
            });
        }
    }
}
