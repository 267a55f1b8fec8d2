package io.pingwheel.core.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneOffset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleEdgesTest {
    @ParameterizedTest
    @CsvSource({
        // January 2030 has Thursdays on the 24th and the 31st, and its last Friday on the 25th.
        "0 0 * * 4L,        2030-01-31T00:00:00Z",
        "0 0 * * 5L,        2030-01-25T00:00:00Z",
        "0 0 * * THU#5,     2030-01-31T00:00:00Z",
        "*-02~01..03,       2030-02-26T00:00:00Z",
        "69-01-01,          2069-01-01T00:00:00Z"
    })
    void firstTimeFrom2030(String text, Instant expected) {
        long fromMs = Instant.parse("2030-01-01T00:00:00Z").toEpochMilli();

        assertThat(Schedule.parse(text).nextAfter(fromMs, ZoneOffset.UTC)).isEqualTo(expected.toEpochMilli());
    }

    @ParameterizedTest
    @CsvSource({"*-02-30, false", "*-02-29, true", "2001-01-01, true", "70-01-01, false"})
    void scheduleThatCanNeverBeDueIsKnownAsSuch(String text, boolean occurs) {
        assertThat(Schedule.parse(text).everOccurs()).isEqualTo(occurs);
    }
}
