package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.ping.Signal;
import io.pingwheel.core.schedule.Schedule;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A check with a period of 100 s and a grace time of 10 s that was pinged at 0. Times are in seconds. */
class ReprieveTest {
    private static final CheckRules RULES = CheckRules.DEFAULT.withTiming(new Timing(100, 10, ZoneOffset.UTC));

    private Trial check = new Trial(RULES);

    @ParameterizedTest
    @CsvSource({"95, 105, 215", "105, 300, 410", "102, 104, 214", "90, 95, 205", "10, 40, 110", "111, 120, 110"})
    void windowNearTheDueTimeGivesAPeriodAndGraceAfterIt(int start, int end, int down) {
        check.ping(Signal.SUCCESS, 0);
        blind(start, end);

        check.expire(1_000_000);

        assertThat(check.told()).containsExactly("DOWN@" + down);
        assertThat(check.lastReason().contains("blind window")).isEqualTo(down != 110);
    }

    @Test
    void runThatStartedLateOnAScheduleGetsAWholePeriod() {
        check = new Trial(
                CheckRules.DEFAULT.withTiming(new Timing(100, 10, ZoneOffset.UTC, Schedule.parse("* * * * *"))));
        check.ping(Signal.START, 58_000);
        blind(61, 65);

        check.expire(1_000_000);

        assertThat(check.told()).containsExactly("DOWN@135");
    }

    @Test
    void windowFromBeforeTheCheckExistedDoesNotUseUpItsReprieve() {
        CheckRules rules = CheckRules.DEFAULT
                .withTiming(new Timing(100, 10, ZoneOffset.UTC, Schedule.parse("* * * * *")))
                .withTuning(new Tuning(1, 1, 0, 0, 0, List.of(), 0, 0, null, 0, true));
        check = new Trial(rules);
        check.edit(rules, 55_000);
        check.blindWindows = List.of(new BlindWindow(20_000, 35_000), new BlindWindow(60_000, 62_000));

        check.expire(1_000_000);

        assertThat(check.told()).containsExactly("DOWN@132");
    }

    @Test
    void extraTimeIsAtMostFifteenMinutes() {
        check = new Trial(CheckRules.DEFAULT.withTiming(new Timing(86_400, 10, ZoneOffset.UTC)));
        check.ping(Signal.SUCCESS, 0);
        blind(86_000, 87_000);

        check.expire(99_000_000);

        assertThat(check.told()).containsExactly("DOWN@87900");
    }

    @Test
    void pingInTheExtraTimeEndsIt() {
        check.ping(Signal.SUCCESS, 0);
        blind(95, 105);

        check.ping(Signal.SUCCESS, 200_000);

        assertThat(check.told()).isEmpty();
        assertThat(check.state().extras()).isEqualTo(Extras.NONE);
    }

    @Test
    void laterWindowsAddOnlyTheirOwnLength() {
        check.ping(Signal.SUCCESS, 0);
        check.blindWindows = IntStream.range(0, 50)
                .mapToObj(n -> new BlindWindow(100_000 + n * 50_000L, 105_000 + n * 50_000L))
                .toList();

        check.expire(9_000_000);

        assertThat(check.told()).containsExactly("DOWN@225");
    }

    @Test
    void runWhoseEndMayHaveGoneUnheardGetsTimeToo() {
        check.ping(Signal.SUCCESS, 0);
        check.ping(Signal.START, 20_000);
        blind(22, 27);

        check.expire(1_000_000);

        assertThat(check.told()).containsExactly("DOWN@137");
    }

    @Test
    void failureIsNeverHeld() {
        check.ping(Signal.SUCCESS, 0);
        blind(95, 120);

        check.ping(Signal.FAIL, 120_000);

        assertThat(check.told()).containsExactly("DOWN@120");
    }

    private void blind(int start, int end) {
        check.blindWindows = List.of(new BlindWindow(start * 1000L, end * 1000L));
    }
}
