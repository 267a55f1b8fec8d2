package io.pingwheel.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MomentsTest {
    private static final ZoneId RIGA = ZoneId.of("Europe/Riga");

    /** 15:00 in Riga, on the day before its clocks go forward. */
    private static final long NOW_MS = Instant.parse("2025-03-29T13:00:00Z").toEpochMilli();

    @ParameterizedTest
    @CsvSource({
        "' Now ', 2025-03-29T13:00:00Z",
        "in 2 hours, 2025-03-29T15:00:00Z",
        "22:00, 2025-03-29T20:00:00Z",
        "9.30, 2025-03-30T06:30:00Z",
        "12am, 2025-03-29T22:00:00Z",
        "today 12 PM, 2025-03-29T10:00:00Z",
        "Tomorrow  at 6pm, 2025-03-30T15:00:00Z",
        "2025-05-01 9:05, 2025-05-01T06:05:00Z",
        "2025-05-01 09:05:30, 2025-05-01T06:05:30Z",
        "2025-05-01t09:05z, 2025-05-01T09:05:00Z",
        "2025-05-01, 2025-04-30T21:00:00Z"
    })
    void readsTimesAsPeopleWriteThem(String text, Instant expected) {
        assertThat(Moments.parseMs(text, RIGA, NOW_MS, NOW_MS)).contains(expected.toEpochMilli());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "3", "in 3", "25:00", "13pm", "tomorrow", "2025-02-30 10:00", "in 99999999 days", "soon"})
    void refusesWhatIsNoTimeOrCouldBeSeveral(String text) {
        assertThat(Moments.parseMs(text, RIGA, NOW_MS, NOW_MS)).isEmpty();
    }
}
