package io.pingwheel.notifier.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.notifier.delivery.StoreWatch.Activity;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import org.junit.jupiter.api.Test;

class StoreWatchTest {
    private long nowMs;
    private final StoreWatch watch = new StoreWatch(() -> nowMs);

    @Test
    void callCountsUntilItAnswers() {
        Promise<Void> answer = Promise.promise();
        watch.watch(Activity.CLAIM, StoreWatch.NO_CHANNEL, answer.future());

        nowMs += 40_000;
        assertThat(watch.stuckForMs()).isEqualTo(40_000);
        answer.complete();
        assertThat(watch.stuckForMs()).isZero();
    }

    @Test
    void onlyASuccessOfTheSameKindEndsARunOfFailures() {
        for (nowMs = 0; nowMs <= 30_000; nowMs += 1000) {
            watch.watch(Activity.RECORD, 1, Future.failedFuture("the disk is full"));
            watch.watch(Activity.READ, 1, Future.succeededFuture());
            watch.watch(Activity.RECORD, 2, Future.succeededFuture());
        }

        assertThat(watch.stuckForMs()).isEqualTo(30_000);
        watch.watch(Activity.RECORD, 1, Future.succeededFuture());
        assertThat(watch.stuckForMs()).isZero();
    }

    @Test
    void failuresOfAChannelThatIsNoLongerTriedAreForgotten() {
        watch.watch(Activity.READ, 1, Future.failedFuture("the connection was closed"));
        nowMs += 5000;
        watch.watch(Activity.READ, 1, Future.failedFuture("the connection was closed"));

        nowMs += 10_000;
        assertThat(watch.stuckForMs()).isEqualTo(5000);
        nowMs++;
        assertThat(watch.stuckForMs()).isZero();
    }
}
