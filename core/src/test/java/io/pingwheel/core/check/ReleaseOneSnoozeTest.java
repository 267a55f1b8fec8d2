package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReleaseOneSnoozeTest {
    private static final CheckRules TWO_FAILURES = CheckRules.DEFAULT
            .withTiming(new Timing(3600, 60, ZoneOffset.UTC))
            .withTuning(new Tuning(2, 1, 0, 0, 0, List.of(), 0, 0, null, 0));

    @Test
    void outageThatBeganDuringTheSnoozeIsToldAtItsEndWithItsCause() {
        Trial check = stored(2, Millis.NONE);

        check.expire(9000);

        assertThat(check.state().downSinceMs()).isEqualTo(5000);
        assertThat(check.alerts).extracting(Alert::cause).containsExactly(new Cause.Delayed(new Cause.Failed(3), 5000));
    }

    @Test
    void outageThatWasToldGoesOnAfterOneMoreFailure() {
        Trial check = stored(1, 1000);

        check.expire(9000);

        assertThat(check.state().status()).isEqualTo(Status.DOWN);
        assertThat(check.alerts).extracting(Alert::cause).containsExactly(new Cause.Reminder(1000));
    }

    @Test
    void outageThatEndedDuringTheSnoozeIsClosedAndTheCheckHasADeadline() {
        Trial check = stored(0, 1000);

        check.expire(9000);

        assertThat(check.alerts).extracting(Alert::event).containsExactly(AlertEvent.UP);
        assertThat(check.deadlineMs()).isEqualTo(3_669_000);
    }

    /** Snoozed until 9 s, with its last ping at 5 s. */
    private static Trial stored(int failures, long toldSinceMs) {
        Extras extras = new Extras(
                failures,
                0,
                Millis.NONE,
                List.of(),
                null,
                null,
                Millis.NONE,
                new Extras.Snooze(9000, toldSinceMs),
                null);
        return new Trial(
                TWO_FAILURES,
                new CheckState(Status.PAUSED, 3, 5000, 500, Millis.NONE, null, Millis.NONE, 3, Millis.NONE, extras));
    }
}
