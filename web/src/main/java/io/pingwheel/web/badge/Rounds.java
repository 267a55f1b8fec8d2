package io.pingwheel.web.badge;

import io.pingwheel.control.input.Refusal;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Answers any number of callers with one lookup at a time. Callers who arrive during a round gather for the next, so no
 * answer is older than its question, as one from a cache would be. After a round comes a rest as long as it took, so a
 * crowd keeps at most half a connection busy. It belongs to one event loop.
 */
final class Rounds<K, V> {
    static final int WAITING_MAX = 10_000;

    private static final long REST_MS_MIN = 20;

    private final Vertx vertx;
    private final Function<Set<K>, Future<Map<K, V>>> lookup;
    private final Runnable onIdle;
    private List<Question<K, V>> waiting = new ArrayList<>();
    private boolean busy;

    private record Question<K, V>(K key, Promise<Optional<V>> answer) {}

    Rounds(Vertx vertx, Function<Set<K>, Future<Map<K, V>>> lookup, Runnable onIdle) {
        this.vertx = vertx;
        this.lookup = lookup;
        this.onIdle = onIdle;
    }

    Future<Optional<V>> ask(K key) {
        if (waiting.size() >= WAITING_MAX) {
            return Future.failedFuture(new Refusal(Refusal.Kind.BUSY, "too many requests for badges; try again"));
        }
        Promise<Optional<V>> answer = Promise.promise();
        waiting.add(new Question<>(key, answer));
        if (!busy) {
            next();
        }
        return answer.future();
    }

    private void next() {
        busy = !waiting.isEmpty();
        if (!busy) {
            onIdle.run();
            return;
        }
        List<Question<K, V>> round = waiting;
        waiting = new ArrayList<>();
        long startNanos = System.nanoTime();
        Future<Map<K, V>> found = Future.succeededFuture(
                        round.stream().map(Question::key).collect(Collectors.toSet()))
                .compose(lookup);
        found.onComplete(result -> {
            long tookMs = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
            vertx.setTimer(Math.max(REST_MS_MIN, tookMs), rested -> next());
            round.forEach(question ->
                    question.answer().handle(result.map(values -> Optional.ofNullable(values.get(question.key())))));
        });
    }
}
