package io.pingwheel.evaluator;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.check.ClockStep;
import io.pingwheel.store.time.AgreedClock;
import io.pingwheel.store.time.ClockReader;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShardClockTest {
    private static final long HOUR_MS = 3_600_000;
    private static final long START_MS = 1000 * HOUR_MS;

    private final Host host = new Host();
    private final AgreedClock clock = new AgreedClock(host::monotonicMs, host::wallMs);
    private final ShardClock time = new ShardClock(START_MS);

    /** A host that also runs both databases. Time passes only by hand. */
    private static final class Host implements Scheduler {
        long elapsedMs;
        long steppedMs;
        Runnable readClocks = () -> {};

        @Override
        public long monotonicMs() {
            return elapsedMs;
        }

        @Override
        public long wallMs() {
            return START_MS + elapsedMs + steppedMs;
        }

        @Override
        public Timer after(long delayMs, Runnable task) {
            return Timer.NONE;
        }

        @Override
        public Timer every(long periodMs, Runnable task) {
            readClocks = task;
            return Timer.NONE;
        }

        Future<Long> serverTimeMs() {
            return Future.succeededFuture(wallMs());
        }
    }

    ShardClockTest() {
        new ClockReader(host, clock, host::serverTimeMs, host::serverTimeMs).start();
    }

    @Test
    void backlogKeepsItsSpacingOverAStepBack() {
        host.elapsedMs = 30_000;
        host.steppedMs = -HOUR_MS;
        host.readClocks.run();

        time.follow(time.stepBefore(START_MS + 1000, clock, List.of()), clock);

        assertThat(time.advance(START_MS + 1000, clock)).isEqualTo(START_MS - HOUR_MS + 1000);
        assertThat(time.advance(START_MS + 20_000, clock)).isEqualTo(START_MS - HOUR_MS + 20_000);
    }

    @Test
    void entryOfAWriterThatLagsAStepForwardIsMovedWithIt() {
        host.steppedMs = HOUR_MS;
        host.readClocks.run();
        time.follow(time.stepBefore(START_MS + HOUR_MS, clock, List.of()), clock);
        host.elapsedMs = 8000;

        assertThat(time.advance(START_MS + 7000, clock)).isEqualTo(START_MS + HOUR_MS + 7000);
    }

    @Test
    void entryFromTheFutureBringsNoDeadlineForward() {
        assertThat(time.advance(START_MS + HOUR_MS, clock)).isEqualTo(START_MS);
    }

    @Test
    void stepBackThatNobodySawEndsInABlindWindow() {
        AgreedClock restarted = new AgreedClock(() -> 0, () -> START_MS - HOUR_MS);
        BlindWindowFinder blindness = new BlindWindowFinder(START_MS);

        ClockStep step = time.stepBefore(START_MS - HOUR_MS, restarted, List.of());
        blindness.carry(step, window -> {});

        assertThat(blindness.windows()).singleElement().satisfies(window -> assertThat(window.endMs())
                .isGreaterThan(step.toMs()));
    }
}
