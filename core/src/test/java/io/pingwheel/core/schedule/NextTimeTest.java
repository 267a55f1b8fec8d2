package io.pingwheel.core.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NextTimeTest {
    private static final ZoneId UTC = ZoneOffset.UTC;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            */20 * * * *        | 2031-07-09T10:19:59.999Z | 2031-07-09T10:20:00Z
            */20 * * * *        | 2031-07-09T10:20:00Z     | 2031-07-09T10:40:00Z
            50/4 * * * *        | 2031-07-09T10:55:00Z     | 2031-07-09T10:58:00Z
            007 22 * dec Sat    | 2031-07-09T00:00:00Z     | 2031-12-06T22:07:00Z
            0 6 * * 7           | 2031-07-09T00:00:00Z     | 2031-07-13T06:00:00Z
            0 6 20 * MON        | 2031-07-09T00:00:00Z     | 2031-07-14T06:00:00Z
            0 6 */10 * MON      | 2031-07-09T00:00:00Z     | 2031-07-21T06:00:00Z
            0 6 L 2 *           | 2031-07-09T00:00:00Z     | 2032-02-29T06:00:00Z
            0 6 LW 8 *          | 2031-07-09T00:00:00Z     | 2031-08-29T06:00:00Z
            0 6 * * 2L          | 2031-07-09T00:00:00Z     | 2031-07-29T06:00:00Z
            0 6 * * FRI#5       | 2031-07-09T00:00:00Z     | 2031-08-29T06:00:00Z
            0 0 29 2 *          | 2096-03-01T00:00:00Z     | 2104-02-29T00:00:00Z
            @Weekly             | 2031-07-09T00:00:00Z     | 2031-07-13T00:00:00Z
            weekly              | 2031-07-09T00:00:00Z     | 2031-07-14T00:00:00Z
            Quarterly Japan     | 2031-07-09T00:00:00Z     | 2031-09-30T15:00:00Z
            *:*:10/25           | 2031-07-09T00:00:35Z     | 2031-07-09T00:01:10Z
            Tue..thursday, 8:05 | 2031-07-10T09:00:00Z     | 2031-07-15T08:05:00Z
            Sat *-*-1..7        | 2031-07-09T00:00:00Z     | 2031-08-02T00:00:00Z
            *-*~3               | 2031-07-09T00:00:00Z     | 2031-07-29T00:00:00Z
            *-*~1..4/3          | 2031-07-28T00:00:00Z     | 2031-07-31T00:00:00Z
            Sun 11~7/1          | 2031-07-09T00:00:00Z     | 2031-11-30T00:00:00Z
            45-06-07            | 2031-07-09T00:00:00Z     | 2045-06-07T00:00:00Z
            2199-12-31 23:59:59 | 2031-07-09T00:00:00Z     | 2199-12-31T23:59:59Z
            """)
    void nextTimeIsTheFirstStrictlyLater(String text, Instant after, Instant next) {
        assertThat(next(text, UTC, after)).isEqualTo(next);
    }

    /** In 2031, Chicago skips 02:00 to 02:59 at 08:00 UTC on 9 March, and repeats 01:00 to 01:59 at 07:00 on 2 November. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            20 2 * * *  | 2031-03-09T07:59:59Z | 2031-03-09T08:00:00Z
            20 2 * * *  | 2031-03-09T08:00:00Z | 2031-03-10T07:20:00Z
            * 2 * * *   | 2031-03-09T00:00:00Z | 2031-03-10T07:00:00Z
            02:20       | 2031-03-09T00:00:00Z | 2031-03-10T07:20:00Z
            20 1 * * *  | 2031-11-02T00:00:00Z | 2031-11-02T06:20:00Z
            20 1 * * *  | 2031-11-02T06:20:00Z | 2031-11-03T07:20:00Z
            20 1 * * *  | 2031-11-02T07:05:00Z | 2031-11-03T07:20:00Z
            20 * * * *  | 2031-11-02T06:20:00Z | 2031-11-02T07:20:00Z
            *:20        | 2031-11-02T06:20:00Z | 2031-11-02T08:20:00Z
            *:20        | 2031-11-02T07:05:00Z | 2031-11-02T08:20:00Z
            """)
    void clockChangesFollowCronAndSystemd(String text, Instant after, Instant next) {
        assertThat(next(text, ZoneId.of("America/Chicago"), after)).isEqualTo(next);
    }

    @Test
    void earliestLineWins() {
        assertThat(next("18:00\r\n12:00 Asia/Dubai\n", UTC, Instant.parse("2031-07-09T00:00:00Z")))
                .isEqualTo("2031-07-09T08:00:00Z");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2020-02-02", "*-04-31", "Sun *-03-08..14 02:30 America/Chicago"})
    void scheduleCanHaveNoFurtherOccurrence(String text) {
        assertThat(Schedule.parse(text).nextAfter(1_900_000_000_000L, UTC)).isEqualTo(Millis.NONE);
    }

    private static Instant next(String text, ZoneId zone, Instant after) {
        return Instant.ofEpochMilli(Schedule.parse(text).nextAfter(after.toEpochMilli(), zone));
    }
}
