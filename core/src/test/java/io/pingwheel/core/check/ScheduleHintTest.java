package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.core.schedule.Schedule;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleHintTest {
    @ParameterizedTest
    @CsvSource({
        "0 3 * * *, UTC, 2025-07-01T01:00:20Z, 2 hours before, Europe/Berlin",
        "0 3 * * *, UTC, 2025-01-01T08:02:00Z, 5 hours 2 minutes after, America/New_York",
        "30 2 * * *, Europe/Riga, 2025-01-01T02:30:05Z, 2 hours after, UTC",
        "0 9 * * *, UTC, 2025-01-01T03:30:00Z, 5 hours 30 minutes before, Asia/Kolkata"
    })
    void steadyOffsetNamesAZoneThatFits(String schedule, ZoneId zone, Instant first, String offset, ZoneId fitting) {
        ScheduleHint hint = find(schedule, zone, first, 0, 86_401, 172_800).orElseThrow();

        assertThat(hint.describe(zone))
                .isEqualTo("Its last 3 runs came about " + offset + " their scheduled times in " + zone
                        + ". They would be on time in the zone " + fitting + ".");
    }

    @Test
    void runsThatAreALittleEarlyGetOtherAdvice() {
        ScheduleHint hint = find("0 3 * * *", ZoneOffset.UTC, Instant.parse("2025-07-01T02:59:55Z"), 0, 86_400, 172_800)
                .orElseThrow();

        assertThat(hint.describe(ZoneOffset.UTC))
                .contains("5 seconds before")
                .endsWith("An early tolerance would allow for that.");
    }

    @ParameterizedTest
    @CsvSource({
        "2025-07-01T03:01:00Z, 86400, 172800", // on time
        "2025-07-01T05:00:00Z, 90000, 165000", // unsteady
        "2025-07-01T05:00:00Z, 5, 9" // someone trying the URL
    })
    void otherSeriesGiveNoHint(Instant first, int secondAfter, int thirdAfter) {
        assertThat(find("0 3 * * *", ZoneOffset.UTC, first, 0, secondAfter, thirdAfter))
                .isEmpty();
    }

    private static Optional<ScheduleHint> find(String schedule, ZoneId zone, Instant first, int... secondsAfter) {
        List<LoggedPing> log = new ArrayList<>();
        for (int seconds : secondsAfter) {
            log.add(
                    0,
                    new LoggedPing(
                            log.size() + 1,
                            first.plusSeconds(seconds).toEpochMilli(),
                            Trial.ping(Signal.SUCCESS, null),
                            false));
        }
        return ScheduleHint.find(
                CheckRules.DEFAULT.withTiming(new Timing(1, 300, zone, Schedule.parse(schedule))), log);
    }
}
