package io.pingwheel.web.badge;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RoundsTest {
    private final Vertx vertx = Vertx.vertx();
    private final List<Set<Integer>> lookups = new CopyOnWriteArrayList<>();
    private final Promise<Map<Integer, String>> firstLookup = Promise.promise();
    private final Rounds<Integer, String> rounds = new Rounds<>(
            vertx,
            keys -> {
                lookups.add(keys);
                return lookups.size() == 1 ? firstLookup.future() : Future.succeededFuture(Map.of(0, "new"));
            },
            () -> {});

    @AfterEach
    void close() {
        vertx.close().await();
    }

    @Test
    void crowdSharesOneLookupThatBeganAfterItCame() {
        Future<Optional<String>> first = rounds.ask(0);
        List<Future<Optional<String>>> crowd =
                IntStream.range(0, 1000).mapToObj(n -> rounds.ask(n % 2)).toList();

        firstLookup.complete(Map.of(0, "old"));

        assertThat(first.await()).contains("old");
        assertThat(crowd.get(0).await()).contains("new");
        assertThat(crowd.get(999).await()).isEmpty();
        assertThat(lookups).containsExactly(Set.of(0), Set.of(0, 1));
    }

    @Test
    void failedLookupFailsOnlyItsOwnRound() {
        Future<Optional<String>> first = rounds.ask(0);
        Future<Optional<String>> second = rounds.ask(0);

        firstLookup.fail("the database is away");

        assertThat(first.failed()).isTrue();
        assertThat(second.await()).contains("new");
    }

    @Test
    void callerPastTheBoundIsRefusedAtOnce() {
        IntStream.rangeClosed(0, Rounds.WAITING_MAX)
                .forEach(n -> assertThat(rounds.ask(0).isComplete()).isFalse());

        assertThat(rounds.ask(0).cause()).hasMessageContaining("too many");
    }
}
