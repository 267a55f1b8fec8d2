package io.pingwheel.store.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.EnumMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AgreedClockTest {
    private static final long START_MS = 1_800_000_000_000L;
    private static final long DAY_MS = 86_400_000;

    private final Map<AgreedClock.Source, Long> errorsMs = new EnumMap<>(AgreedClock.Source.class);
    private long monotonicMs;
    private final AgreedClock clock = new AgreedClock(() -> monotonicMs, () -> timeOf(AgreedClock.Source.HOST));

    @ParameterizedTest
    @EnumSource
    void stepOfOneClockHasNoEffect(AgreedClock.Source source) {
        passASecond();
        for (long errorMs : new long[] {DAY_MS, -DAY_MS, 0}) {
            errorsMs.put(source, errorMs);
            passASecond();

            // Without the host's clock, the time is known only as well as an answer's round trip allows.
            long toleranceMs = source == AgreedClock.Source.HOST ? 7 : 0;
            assertThat(clock.nowMs()).isCloseTo(START_MS + monotonicMs, within(toleranceMs));
        }
        assertThat(clock.lastStep()).isNull();
    }

    @Test
    void hostThatIsWrongFromTheStartIsOutvotedWithoutAStep() {
        errorsMs.put(AgreedClock.Source.HOST, DAY_MS);
        AgreedClock started = new AgreedClock(() -> monotonicMs, () -> timeOf(AgreedClock.Source.HOST));

        started.read(AgreedClock.Source.REDIS, START_MS, 0);
        started.read(AgreedClock.Source.POSTGRES, START_MS, 0);
        started.agree();

        assertThat(started.nowMs()).isBetween(START_MS, START_MS + 2);
        assertThat(started.lastStep()).isNull();
    }

    @Test
    void stepOfAllClocksIsFollowedAndRemembered() {
        passASecond();
        for (AgreedClock.Source source : AgreedClock.Source.values()) {
            errorsMs.put(source, -DAY_MS);
        }
        passASecond();

        assertThat(clock.lastStep()).isEqualTo(new AgreedClock.Step(START_MS + 2000, START_MS + 2000 - DAY_MS));
        assertThat(clock.nowMs()).isEqualTo(START_MS + 2000 - DAY_MS);
    }

    @Test
    void smallDifferenceIsMadeUpGradually() {
        passASecond();
        for (AgreedClock.Source source : AgreedClock.Source.values()) {
            errorsMs.put(source, 1000L);
        }
        passASecond();
        assertThat(clock.nowMs() - START_MS - monotonicMs).isEqualTo(20);

        for (int i = 0; i < 60; i++) {
            passASecond();
        }
        assertThat(clock.nowMs() - START_MS - monotonicMs).isEqualTo(1000);
        assertThat(clock.lastStep()).isNull();
    }

    private void passASecond() {
        monotonicMs += 1000;
        clock.read(AgreedClock.Source.REDIS, timeOf(AgreedClock.Source.REDIS) - 3, 5);
        clock.read(AgreedClock.Source.POSTGRES, timeOf(AgreedClock.Source.POSTGRES), 5);
        clock.agree();
    }

    private long timeOf(AgreedClock.Source source) {
        return START_MS + monotonicMs + errorsMs.getOrDefault(source, 0L);
    }
}
