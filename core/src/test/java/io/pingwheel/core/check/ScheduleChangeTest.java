package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.ping.Signal;
import io.pingwheel.core.schedule.Schedule;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A check that runs daily at 03:00 with an hour of grace, and whose schedule moves or runs out. */
class ScheduleChangeTest {
    private static final long HOUR_MS = Duration.ofHours(1).toMillis();

    private final Trial check = new Trial(rules("0 3 * * *", "UTC"));

    @ParameterizedTest
    @CsvSource({
        "0 5 * * *, UTC, 29",
        "0 3 * * *, America/Lima, 32",
        "0 13 * * *, UTC, 13",
        "'0 5,14 * * *', UTC, 14",
        "0 1 * * *, UTC, 25"
    })
    void movingItAtNoonMissesNoRunAndExpectsTheNext(String schedule, String zone, int dueHour) {
        check.ping(Signal.SUCCESS, 3 * HOUR_MS);
        check.edit(rules(schedule, zone), 12 * HOUR_MS);
        // Any later edit, such as a new name, works the due time out again.
        check.edit(rules(schedule, zone), 12 * HOUR_MS + 1000);
        assertThat(check.told()).isEmpty();
        assertThat(check.state().dueMs()).isEqualTo(dueHour * HOUR_MS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0 3 * * *", "0 3,10 * * *"})
    void runThatIsLateAlreadyKeepsItsDeadline(String schedule) {
        check.ping(Signal.SUCCESS, 3 * HOUR_MS);
        check.edit(rules(schedule, "UTC"), 27 * HOUR_MS + 1000);
        assertThat(check.deadlineMs()).isEqualTo(28 * HOUR_MS);
    }

    @Test
    void scheduleHasEndedOnceItsLastRunHasCome() {
        CheckRules once = rules("1970-01-01 05:00", "UTC");
        check.edit(once, 0);
        assertThat(whole(once).hasScheduleEnded(0)).isFalse();
        assertThat(whole(once).hasScheduleEnded(6 * HOUR_MS))
                .as("a new check that was never pinged")
                .isTrue();
        check.ping(Signal.SUCCESS, HOUR_MS);
        assertThat(whole(once).hasScheduleEnded(5 * HOUR_MS + 1))
                .as("its last run is still awaited")
                .isFalse();
        check.ping(Signal.SUCCESS, 5 * HOUR_MS + 2);
        assertThat(whole(once).hasScheduleEnded(5 * HOUR_MS + 2)).isTrue();
    }

    private Check whole(CheckRules rules) {
        UUID any = new UUID(0, 1);
        return new Check(1, any, 1, any, new CheckSettings("", "", "", "", rules), check.state(), List.of());
    }

    private static CheckRules rules(String schedule, String zone) {
        return CheckRules.DEFAULT.withTiming(new Timing(100, 3600, ZoneId.of(zone), Schedule.parse(schedule)));
    }
}
