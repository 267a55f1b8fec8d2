package io.pingwheel.core.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleTextTest {
    private static final List<String> VALID = List.of(
            "*/5 1-3,7 L,15 JAN-jun MON#2,5L",
            "0 0 LW/2 * 1/3",
            "@daily",
            "Mon..Fri,Sun 2030..2040/2-1,6~1..6/2 0/6:5..9:30 Europe/Rome",
            "12-25\nhourly UTC");
    private static final List<String> PIECES = List.of(
            "",
            " ",
            "\n",
            "\r",
            "*",
            "/",
            "-",
            "~",
            "..",
            ",",
            ":",
            "#",
            "@",
            "L",
            "0",
            "7",
            "31",
            "64",
            "99999999999999999999",
            "sun",
            "UTC",
            "\0",
            "\u00a0",
            "٣",
            "İ",
            "😀");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            * * * * *             | Every minute
            @daily                | At 00:00 every day
            45 4,16 * * 1-5       | At 04:45 and 16:45 on Monday to Friday
            */10 8-18 * * *       | Every 10 minutes from 08:00 to 18:59
            */25 * * * *          | At minutes 0, 25 and 50 of every hour
            5 */2 * 6-8 *         | At minute 5 of every 2nd hour in June to August
            0 1 1,L * *           | At 01:00 on day 1 and the last day of the month
            0 1 10 * TUE#3        | At 01:00 on day 10 of the month and also on the 3rd Tuesday of the month
            0 1 1-31 * TUE        | At 01:00 every day
            Sat,Sun *-*-1..7      | At 00:00 on days 1 to 7 of the month if that falls on Saturday or Sunday
            *:*:0/15              | Every 15 seconds
            2040-02~2 6:07:08 NZ  | At 06:07:08 on the 2nd last day of the month in February in 2040 (Pacific/Auckland)
            """)
    void descriptionSaysWhatTheScheduleDoes(String text, String description) {
        assertThat(Schedule.parse(text).description()).isEqualTo(description);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            ' '               | empty
            61 * * * *        | the minute must be from 0 to 59, not '61'
            * * * * SAT-SUN   | runs backwards
            * 1/0 * * *       | the hour needs a step
            * * ? * *         | the day of the month must be
            * * * * FRIL      | the day of the week must be
            * * 31 4,6 MON    | none of its months has a day 31
            0 0 0 * * *       | a line has 6
            @reboot           | is none of @annually
            *:*/5             | a step is written as in 0/5
            *-*~29            | from 1 to 28
            2200-01-01        | the year must be
            17                | neither a date
            10:00 Mon         | out of place
            daily europe/rome | unknown zone
            """)
    void mistakeIsNamed(String text, String cause) {
        assertThatThrownBy(() -> Schedule.parse(text))
                .isInstanceOf(InvalidScheduleException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void blankLineBetweenOthersIsAMistake() {
        assertThatThrownBy(() -> Schedule.parse("daily\n\nweekly")).hasMessageContaining("blank line");
    }

    @Test
    void pastedSpacesSeparateFieldsAndAreKept() {
        String text = " 0\t4\u00a0*  * *\r\n";

        assertThat(Schedule.parse(text))
                .returns(Schedule.Kind.CRON, Schedule::kind)
                .returns("At 04:00 every day", Schedule::description)
                .returns(text, Schedule::text);
    }

    @Test
    void schedulesAreEqualByTheirText() {
        assertThat(Schedule.parse("@daily"))
                .isEqualTo(Schedule.parse("@daily"))
                .hasSameHashCodeAs(Schedule.parse("@daily"))
                .isNotEqualTo(Schedule.parse("@midnight"));
    }

    @Property(tries = 10_000, seed = "1")
    void anyTextGivesAScheduleOrAReason(@ForAll Random random) {
        StringBuilder text = new StringBuilder(VALID.get(random.nextInt(VALID.size())));
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length() + 1);
            text.replace(at, at + random.nextInt(4), PIECES.get(random.nextInt(PIECES.size())));
        }
        assertScheduleOrReason(text.toString());
    }

    @Property(tries = 500, seed = "1")
    void noiseGivesAScheduleOrAReason(@ForAll String text) {
        assertScheduleOrReason(text);
    }

    private static void assertScheduleOrReason(String text) {
        try {
            Schedule schedule = Schedule.parse(text);
            assertThat(schedule.description()).isNotBlank();
            assertThat(schedule.nextAfter(1_900_000_000_000L, ZoneId.of("America/Havana")))
                    .isGreaterThan(1_900_000_000_000L);
        } catch (InvalidScheduleException e) {
            assertThat(e.reason()).isNotBlank();
        }
    }
}
