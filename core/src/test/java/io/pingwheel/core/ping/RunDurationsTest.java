package io.pingwheel.core.ping;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class RunDurationsTest {
    private static final UUID RUN_A = new UUID(0, 1);
    private static final UUID RUN_B = new UUID(0, 2);

    private final List<LoggedPing> log = new ArrayList<>();

    @Test
    void overlappingRunsEachGetADuration() {
        add(0, Signal.START, RUN_A);
        add(100, Signal.START, RUN_B);
        add(150, Signal.LOG, RUN_A);
        add(500, Signal.SUCCESS, RUN_A);
        add(900, Signal.FAIL, RUN_B);

        assertThat(RunDurations.of(log)).containsExactly(800, 500, Millis.NONE, Millis.NONE, Millis.NONE);
    }

    @Test
    void startServesOneEndOnly() {
        add(0, Signal.START, null);
        add(500, Signal.SUCCESS, null);
        add(900, Signal.SUCCESS, null);

        assertThat(RunDurations.of(log)).containsExactly(Millis.NONE, 500, Millis.NONE);
    }

    @Test
    void startThreeDaysEarlierIsAnotherRun() {
        add(0, Signal.START, null);
        add(Duration.ofDays(3).toMillis(), Signal.SUCCESS, null);

        assertThat(RunDurations.of(log)).containsOnly(Millis.NONE);
    }

    private void add(long atMs, Signal signal, UUID runId) {
        Origin origin = new Origin(Origin.Scheme.HTTP, "GET", "", "");
        Ping ping = new Ping(signal, Ping.NO_EXIT_STATUS, runId, Millis.NONE, origin, new byte[0]);
        log.add(0, new LoggedPing(log.size() + 1, atMs, ping, false));
    }
}
