package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import io.pingwheel.core.ping.Ping;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class UnpolledTest {
    /** Its polls fall on whole minutes. */
    private static final UUID CHECK = new UUID(0, 0);

    @Test
    void pollIsMissingTenSecondsAfterItsTimeoutWouldHaveEnded() {
        Check check = check(Status.UP, 60_200, 0);

        assertThat(check.unpolledSinceMs(140_200)).isEqualTo(Millis.NONE);
        assertThat(check.unpolledSinceMs(140_201)).isEqualTo(120_200);
    }

    @Test
    void pollAfterAnUnplannedOneIsExpectedAtItsPlaceInTheInterval() {
        assertThat(check(Status.UP, 40_000, 0).unpolledSinceMs(900_000)).isEqualTo(120_000);
    }

    @Test
    void pingFromBeforeTheMonitorWasSetMakesNoPollLate() {
        Check check = check(Status.UP, 60_200, 900_000);

        assertThat(check.unpolledSinceMs(920_000)).isEqualTo(Millis.NONE);
        assertThat(check.unpolledSinceMs(920_001)).isEqualTo(900_000);
    }

    @Test
    void pausedMonitorMissesNoPoll() {
        assertThat(check(Status.PAUSED, 60_200, 0).unpolledSinceMs(900_000)).isEqualTo(Millis.NONE);
    }

    private static Check check(Status status, long lastPingMs, long monitorSinceMs) {
        CheckSettings settings = new CheckSettings("", "", "", "", CheckRules.DEFAULT.withMonitor(Monitor.BLANK));
        CheckState state = new CheckState(
                status, 1, lastPingMs, lastPingMs, Millis.NONE, null, 5, Ping.NO_EXIT_STATUS, Millis.NONE, Extras.NONE);
        return new Check(1, CHECK, 1, CHECK, settings, state, List.of(), monitorSinceMs);
    }
}
