package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import io.pingwheel.core.ping.Signal;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

class PauseTest {
    private static final CheckRules HOURLY = CheckRules.DEFAULT.withTiming(new Timing(3600, 60, ZoneOffset.UTC));

    @Test
    void manualResumeIgnoresAPingDuringAPauseButNotDuringASnooze() {
        Trial check = new Trial(new CheckRules(HOURLY.timing(), true, false, KeywordFilter.NONE, Tuning.NONE, null));
        check.pause(0);
        assertThat(check.ping(Signal.SUCCESS, 1000).state().status()).isEqualTo(Status.PAUSED);

        check.snooze(2000, 9000);

        assertThat(check.ping(Signal.SUCCESS, 3000).state().status()).isEqualTo(Status.UP);
    }

    @Test
    void runThatStartedDuringAPauseIsForgottenWhenItEnds() {
        Trial check = new Trial(HOURLY);
        check.pause(0);
        check.ping(Signal.START, 1000);

        check.resume(2000);

        assertThat(check.state().run()).isNull();
        assertThat(check.deadlineMs()).isEqualTo(Millis.NONE);
    }

    @Test
    void failureBelowTheThresholdEndsAPauseSoThatSilenceAlerts() {
        Trial check = new Trial(HOURLY.withTuning(new Tuning(2, 1, 0, 0, 0, List.of(), 0, 0, null, 0)));
        check.pause(0);

        assertThat(check.ping(Signal.FAIL, 1000).state().status()).isEqualTo(Status.NEW);
        check.expire(4_000_000);

        assertThat(check.told()).containsExactly("DOWN@3661");
    }

    @Test
    void pausedCheckIsWatchedAgainAfterASnooze() {
        Trial check = new Trial(HOURLY);
        check.ping(Signal.SUCCESS, 0);
        check.pause(1000);
        check.snooze(2000, 9000);

        assertThat(check.expire(9000).state().status()).isEqualTo(Status.UP);
        check.expire(4_000_000);

        assertThat(check.told()).containsExactly("DOWN@3669");
    }

    @Test
    void pausedCheckThatNeverPingedAwaitsItsFirstPingAfterASnooze() {
        Trial check = new Trial(HOURLY.withTuning(new Tuning(1, 1, 0, 0, 0, List.of(), 0, 0, null, 0, true)));
        check.pause(1000);
        check.snooze(2000, 9000);

        check.expire(4_000_000);

        assertThat(check.told()).containsExactly("DOWN@3669");
    }

    @Test
    void onlyAPausedOrSnoozedCheckCanBeResumed() {
        Trial check = new Trial(HOURLY);

        assertThat(check.ping(Signal.SUCCESS, 0).state().isPausedOrSnoozed()).isFalse();
        assertThat(check.snooze(1000, 9000).state().isPausedOrSnoozed()).isTrue();
        assertThat(check.pause(2000).state().isPausedOrSnoozed()).isTrue();
    }
}
