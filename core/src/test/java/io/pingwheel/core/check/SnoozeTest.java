package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import io.pingwheel.core.ping.Signal;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A check with a period of 100 s and a grace time of 10 s. */
class SnoozeTest {
    private static final CheckRules PLAIN = CheckRules.DEFAULT.withTiming(new Timing(100, 10, ZoneOffset.UTC));
    private static final CheckRules MANUAL =
            new CheckRules(PLAIN.timing(), true, false, KeywordFilter.NONE, Tuning.NONE, null);

    private Trial check = new Trial(PLAIN);

    @ParameterizedTest
    @CsvSource({
        "SUCCESS, SUCCESS, UP, ''",
        "SUCCESS, FAIL, DOWN, DOWN@50",
        "SUCCESS, START, DOWN, DOWN@50",
        "FAIL, SUCCESS, UP, DOWN@0 UP@20",
        "FAIL, LOG, DOWN, DOWN@0 DOWN@50"
    })
    void resumingAndExpiryBothTellWhatHappenedMeanwhile(Signal before, Signal during, Status status, String told) {
        for (CheckRules rules : List.of(PLAIN, MANUAL)) {
            Trial expired = snoozed(rules, before, 50_000, during);
            Trial resumed = snoozed(rules, before, 900_000, during);
            expired.expire(50_000);
            resumed.resume(50_000);
            assertThat(String.join(" ", expired.told())).isEqualTo(told);
            assertThat(expired.state().status()).isEqualTo(status);
            assertThat(resumed.alerts).isEqualTo(expired.alerts);
            assertThat(resumed.state()).isEqualTo(expired.state());
        }
    }

    @Test
    void jobThatStopsDuringASnoozeIsDownOnTimeAndAlertsAtItsEnd() {
        check.ping(Signal.SUCCESS, 0);
        check.snooze(10_000, 1_000_000);
        assertThat(check.expire(110_000).flips()).extracting(Flip::to).containsExactly(Status.DOWN);
        assertThat(check.told()).isEmpty();
        check.expire(2_000_000);
        assertThat(check.told()).containsExactly("DOWN@1000");
        assertThat(check.lastReason()).startsWith("A ping was due at");
    }

    @Test
    void snoozeLeavesAnOutageInTheHistory() {
        check.ping(Signal.FAIL, 0);
        Effects effects = check.snooze(10_000, 1_000_000);
        assertThat(effects.flips()).isEmpty();
        assertThat(effects.state().displayed(PLAIN, 10_000)).isEqualTo(DisplayedStatus.DOWN);
        assertThat(effects.state().isPausedOrSnoozed()).isTrue();
    }

    @Test
    void remindersAndSlowRunsAreHeldAndThresholdsStillCount() {
        check = new Trial(PLAIN.withTuning(new Tuning(1, 2, 0, 2, 0, List.of(), 0, 30, null, 0)));
        check.ping(Signal.FAIL, 0);
        check.snooze(10_000, 300_000);
        check.ping(Signal.SUCCESS, 100_000);
        check.ping(Signal.SUCCESS, 200_000);
        check.ping(Signal.START, 250_000);
        check.ping(Signal.SUCCESS, 255_000);
        check.expire(300_000);
        assertThat(check.told()).containsExactly("DOWN@0", "UP@200");
    }

    @Test
    void pauseReplacesASnooze() {
        check.ping(Signal.SUCCESS, 0);
        check.snooze(10_000, 50_000);
        check.pause(20_000);
        assertThat(check.expire(900_000).state().status()).isEqualTo(Status.PAUSED);
    }

    @ParameterizedTest
    @CsvSource({"SUCCESS, DOWN@610", "FAIL, DOWN@0 DOWN@500"})
    void snoozeGivesAPauseAnEnd(Signal before, String told) {
        check = new Trial(MANUAL);
        check.ping(before, 0);
        check.pause(10_000);
        check.snooze(20_000, 500_000);
        check.expire(900_000);
        assertThat(String.join(" ", check.told())).isEqualTo(told);
    }

    @ParameterizedTest
    @CsvSource({"true, 1, DOWN, DOWN@500", "false, 1, DOWN, DOWN@500", "true, 0, UP, UP@450", "false, 0, PAUSED, ''"})
    void snoozeThatReleaseOneStoredGoesOnWithItsTrueStatus(boolean wasTold, int failures, Status status, String told) {
        Extras.Snooze snooze = new Extras.Snooze(500_000, wasTold ? 5000 : Millis.NONE);
        Extras extras = new Extras(failures, 0, Millis.NONE, List.of(), null, null, Millis.NONE, snooze, null);
        check = new Trial(
                PLAIN,
                new CheckState(Status.PAUSED, 2, 5000, 0, Millis.NONE, null, Millis.NONE, 1, Millis.NONE, extras));
        check.ping(Signal.LOG, 450_000);
        assertThat(check.state().status()).isEqualTo(status);
        assertThat(check.state().extras().snooze()).isEqualTo(new Extras.Snooze(500_000));
        check.expire(500_000);
        assertThat(String.join(" ", check.told())).isEqualTo(told);
    }

    private static Trial snoozed(CheckRules rules, Signal before, long untilMs, Signal during) {
        Trial trial = new Trial(rules);
        trial.ping(before, 0);
        trial.snooze(10_000, untilMs);
        trial.ping(during, 20_000);
        return trial;
    }
}
