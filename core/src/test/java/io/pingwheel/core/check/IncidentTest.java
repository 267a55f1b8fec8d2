package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.ping.Signal;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An incident lasts from going down to the next success, whatever happens to the status. The period is 100 s. */
class IncidentTest {
    private static final CheckRules PLAIN = CheckRules.DEFAULT.withTiming(new Timing(100, 10, ZoneOffset.UTC));

    private Trial check = new Trial(PLAIN);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void successAfterAPauseEndsTheIncidentOnce(boolean resumed) {
        check.ping(Signal.FAIL, 0);
        assertThat(check.pause(10_000).state().status()).isEqualTo(Status.PAUSED);
        if (resumed) {
            assertThat(check.resume(20_000).state().status()).isEqualTo(Status.NEW);
        }
        check.ping(Signal.SUCCESS, 60_000);
        check.ping(Signal.SUCCESS, 70_000);
        assertThat(check.told()).containsExactly("DOWN@0", "UP@60");
        assertThat(check.lastReason()).isEqualTo("It was down for 1 minute.");
        assertThat(check.state().extras()).isEqualTo(Extras.NONE);
    }

    @Test
    void failureAfterAPauseIsToldAndBelongsToTheSameIncident() {
        check.ping(Signal.FAIL, 0);
        check.pause(10_000);
        check.ping(Signal.FAIL, 20_000);
        check.pause(30_000);
        check.ping(Signal.SUCCESS, 120_000);
        assertThat(check.told()).containsExactly("DOWN@0", "DOWN@20", "UP@120");
        assertThat(check.lastReason()).isEqualTo("It was down for 2 minutes.");
    }

    @Test
    void toldIncidentGetsItsEndThoughItsSecondAlertIsHeld() {
        check.ping(Signal.FAIL, 0);
        check.pause(10_000);
        check.windows = List.of(window(15_000, 900_000));
        check.ping(Signal.FAIL, 20_000);
        check.ping(Signal.SUCCESS, 30_000);
        assertThat(check.told()).containsExactly("DOWN@0", "UP@30");
    }

    @Test
    void incidentThatWasNeverToldEndsInSilenceAfterAPause() {
        check.windows = List.of(window(0, 50_000));
        check.ping(Signal.FAIL, 0);
        check.pause(10_000);
        check.ping(Signal.SUCCESS, 60_000);
        assertThat(check.told()).isEmpty();
    }

    @Test
    void pauseDoesNotLowerTheRecoveryThreshold() {
        check = new Trial(PLAIN.withTuning(new Tuning(1, 2, 0, 0, 0, List.of(), 0, 0, null, 0)));
        check.ping(Signal.FAIL, 0);
        check.pause(10_000);
        assertThat(check.ping(Signal.SUCCESS, 20_000).state().status()).isEqualTo(Status.UP);
        check.ping(Signal.SUCCESS, 120_000);
        assertThat(check.told()).containsExactly("DOWN@0", "UP@120");
    }

    @Test
    void missThatAnEditDatesBeforeAWindowIsHeldByIt() {
        check.ping(Signal.SUCCESS, 0);
        check.windows = List.of(window(50_000, 500_000));
        Effects effects = check.edit(PLAIN.withTiming(new Timing(5, 1, ZoneOffset.UTC)), 60_000);
        assertThat(effects.state().status()).isEqualTo(Status.DOWN);
        assertThat(check.told()).isEmpty();
        check.expire(500_000);
        assertThat(check.told()).containsExactly("DOWN@500");
    }

    private static Maintenance window(long startMs, long endMs) {
        return new Maintenance(
                new UUID(0, 1), 1, "", new Maintenance.WholeProject(), new Maintenance.Once(startMs, endMs));
    }
}
