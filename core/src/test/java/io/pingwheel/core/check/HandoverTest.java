package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Cause;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;

class HandoverTest {
    private static final long HOUR_MS = 3_600_000;
    private static final CheckRules HOURLY = CheckRules.DEFAULT.withTiming(new Timing(3600, 60, ZoneOffset.UTC));
    private static final BlindWindow GAP = new BlindWindow(10 * HOUR_MS, 12 * HOUR_MS);

    @Test
    void checkThatFellDueInTheGapGetsFifteenMinutesAndThenNamesIt() {
        CheckState state = settle(9 * HOUR_MS + HOUR_MS / 2).state();
        assertThat(state.deadlineMs(HOURLY)).isEqualTo(12 * HOUR_MS + HOUR_MS / 4);
        assertThat(new CheckMachine(HOURLY, state, Surroundings.PLAIN, 13 * HOUR_MS)
                        .wake()
                        .alerts())
                .singleElement()
                .extracting(alert -> ((Cause.Unheard) alert.cause()).window())
                .isEqualTo(GAP);
    }

    @Test
    void checkThatWasOverdueBeforeTheGapIsDownWithoutAnAlert() {
        Effects effects = settle(HOUR_MS);
        assertThat(effects.state().status()).isEqualTo(Status.DOWN);
        assertThat(effects.flips()).singleElement().extracting(Flip::atMs).isEqualTo(2 * HOUR_MS + 60_000);
        assertThat(effects.flips()).extracting(Flip::reason).containsExactly(Flip.Reason.MISSED);
        assertThat(effects.alerts()).isEmpty();
    }

    @Test
    void checkThatIsDueLaterKeepsItsOwnDeadline() {
        assertThat(settle(12 * HOUR_MS).state().deadlineMs(HOURLY)).isEqualTo(13 * HOUR_MS + 60_000);
    }

    private static Effects settle(long lastPingMs) {
        return Handover.settle(
                HOURLY,
                new CheckState(
                        Status.UP,
                        1,
                        lastPingMs,
                        lastPingMs,
                        Millis.NONE,
                        null,
                        Millis.NONE,
                        -1,
                        Millis.NONE,
                        Extras.NONE),
                GAP);
    }
}
