package io.pingwheel.evaluator;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimingWheelTest {
    private static final long START_MS = 1_800_000_000_000L;

    private final TimingWheel<Alarm> wheel = new TimingWheel<>(START_MS);
    private final Alarm alarm = new Alarm();

    private static final class Alarm extends TimingWheel.Timer<Alarm> {}

    @ParameterizedTest
    @ValueSource(longs = {1, 63, 64, 65, 4095, 4096, 262_144, 31_536_000_000L, Long.MAX_VALUE - START_MS - 1})
    void timerFiresOnItsMillisecond(long delayMs) {
        wheel.schedule(alarm, START_MS + delayMs);

        assertThat(wheel.poll(START_MS + delayMs - 1)).isNull();
        assertThat(wheel.poll(START_MS + delayMs)).isSameAs(alarm);
        assertThat(wheel.poll(START_MS + delayMs)).isNull();
    }

    @Test
    void overdueTimerFiresAtOnce() {
        wheel.schedule(alarm, 5);

        assertThat(wheel.poll(START_MS)).isSameAs(alarm);
    }

    @Test
    void secondCancelDoesNothing() {
        wheel.schedule(alarm, START_MS + 10);
        wheel.schedule(alarm, Millis.NONE);
        wheel.schedule(alarm, Millis.NONE);

        assertThat(wheel.size()).isZero();
        assertThat(wheel.nextWorkMs()).isEqualTo(Millis.NONE);
    }

    @Test
    void clockGoingBackwardsFiresNothing() {
        wheel.schedule(alarm, START_MS + 10);

        assertThat(wheel.poll(START_MS - 100_000)).isNull();
        assertThat(wheel.poll(START_MS + 10)).isSameAs(alarm);
    }

    @Property(tries = 200, seed = "1")
    void agreesWithANaiveModel(@ForAll long seed) {
        Random random = new Random(seed);
        TimingWheel<Alarm> tested = new TimingWheel<>(START_MS);
        List<Alarm> alarms = Stream.generate(Alarm::new).limit(50).toList();
        Map<Alarm, Long> model = new HashMap<>();
        long nowMs = START_MS;
        for (int step = 0; step < 500; step++) {
            Alarm chosen = alarms.get(random.nextInt(alarms.size()));
            long spanMs = random.nextLong(1L << random.nextInt(36));
            int action = random.nextInt(10);
            if (action < 6) {
                tested.schedule(chosen, nowMs + spanMs);
                model.put(chosen, nowMs + spanMs);
            } else if (action < 7) {
                tested.schedule(chosen, Millis.NONE);
                model.remove(chosen);
            } else {
                nowMs += spanMs >> random.nextInt(20);
                expectDueInOrder(tested, model, nowMs);
            }
            assertThat(tested.size()).isEqualTo(model.size());
            assertThat(tested.nextWorkMs())
                    .isLessThanOrEqualTo(
                            model.values().stream().min(Long::compare).orElse(Millis.NONE));
        }
    }

    private static void expectDueInOrder(TimingWheel<Alarm> tested, Map<Alarm, Long> model, long nowMs) {
        List<Long> expected = model.values().stream()
                .filter(deadlineMs -> deadlineMs <= nowMs)
                .sorted()
                .toList();
        List<Long> fired = new ArrayList<>();
        for (Alarm due = tested.poll(nowMs); due != null; due = tested.poll(nowMs)) {
            fired.add(model.remove(due));
        }
        assertThat(fired).isEqualTo(expected);
        assertThat(tested.nextWorkMs()).isGreaterThan(nowMs);
    }
}
