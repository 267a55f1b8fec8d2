package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.ping.Signal;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A job with a period of 100 s and a grace time of 10 s, whose run at 100 s is never heard to end. Times are in seconds. */
class UnheardRunTest {
    private Trial check;
    private boolean withIds = true;

    @ParameterizedTest
    @CsvSource({"0, true", "0, false", "30, true", "30, false", "450, true", "450, false"})
    void runThatLivedThroughAWindowDoesNotPageOnceALaterRunHasSucceeded(int runTimeout, boolean ids) {
        withIds = ids;
        begin(runTimeout);
        blind(102, 108);

        runPunctuallyUntil(900);

        assertThat(check.told()).isEmpty();
        assertThat(check.state().run()).isNull();
    }

    @ParameterizedTest
    @CsvSource({"0", "30"})
    void laterRunCountsThoughItsStartWentUnheardToo(int runTimeout) {
        begin(runTimeout);
        blind(102, 202);

        send(Signal.SUCCESS, 200, 205);
        check.expire(314_000);

        assertThat(check.told()).isEmpty();
        assertThat(check.state().run()).isNull();
    }

    @Test
    void runThatHangsWithNoWindowPages() {
        begin(450);

        runPunctuallyUntil(500);
        check.expire(551_000);

        assertThat(check.told()).containsExactly("DOWN@550");
    }

    @Test
    void windowBeforeTheRunDoesNotExcuseIt() {
        begin(450);
        blind(90, 99);

        runPunctuallyUntil(500);
        check.expire(551_000);

        assertThat(check.told()).containsExactly("DOWN@550");
    }

    @Test
    void successOfAnEarlierRunDoesNotExcuseIt() {
        begin(450);
        send(Signal.START, 101, 101);
        blind(102, 108);

        send(Signal.SUCCESS, 100, 110);
        send(Signal.SUCCESS, 100, 111);

        assertThat(check.state().run()).isEqualTo(new Run(101_000, new UUID(0, 101)));
    }

    @Test
    void laterFailureDoesNotExcuseIt() {
        begin(450);
        blind(102, 108);

        send(Signal.START, 200, 200);
        send(Signal.FAIL, 200, 205);

        assertThat(check.state().run()).isEqualTo(new Run(100_000, new UUID(0, 100)));
    }

    @Test
    void runThatHangsAfterTheWindowPagesOnTime() {
        begin(30);
        blind(102, 108);
        send(Signal.START, 140, 140);
        send(Signal.START, 141, 141);

        send(Signal.SUCCESS, 141, 145);
        check.expire(900_000);

        assertThat(check.told()).containsExactly("DOWN@170");
    }

    private void begin(int runTimeout) {
        check = new Trial(CheckRules.DEFAULT
                .withTiming(new Timing(100, 10, ZoneOffset.UTC))
                .withTuning(new Tuning(1, 1, runTimeout, 0, 0, List.of(), 0, 0, null, 0)));
        send(Signal.SUCCESS, 0, 5);
        send(Signal.START, 100, 100);
    }

    private void runPunctuallyUntil(int lastStart) {
        for (int start = 200; start <= lastStart; start += 100) {
            send(Signal.START, start, start);
            send(Signal.SUCCESS, start, start + 5);
        }
    }

    private void send(Signal signal, int run, int at) {
        check.ping(Trial.ping(signal, withIds ? new UUID(0, run) : null), at * 1000L);
    }

    private void blind(int start, int end) {
        check.blindWindows = List.of(new BlindWindow(start * 1000L, end * 1000L));
    }
}
