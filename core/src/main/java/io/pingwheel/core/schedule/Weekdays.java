package io.pingwheel.core.schedule;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Days chosen by their weekday, as {@link Bits} in which Monday is 0.
 *
 * @param last weekdays of which only the month's last counts
 * @param numbered bit {@code 7 * (n - 1) + weekday} stands for the month's n-th such weekday
 */
record Weekdays(long every, long last, long numbered) {
    static final int WEEK = 7;
    static final Weekdays ALL = new Weekdays(Bits.range(0, WEEK - 1), 0, 0);
    static final List<String> NAMES =
            List.of("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday");

    /** Multiplying a week's bits by this repeats them for five weeks. */
    private static final long FIVE_WEEKS = Bits.of(IntStream.of(0, 7, 14, 21, 28));

    boolean isAll() {
        return every == ALL.every;
    }

    /** The chosen days of the month that starts on the date, perhaps with some that lie outside it. */
    long in(LocalDate first) {
        int start = first.getDayOfWeek().getValue() - 1;
        int length = first.lengthOfMonth();
        long days = (daysOfFirstWeek(every, start) * FIVE_WEEKS)
                | ((daysOfFirstWeek(last, start) * FIVE_WEEKS) & Bits.range(length - WEEK + 1, length));
        for (int skipped = 0; numbered >>> skipped != 0; skipped += WEEK) {
            days |= daysOfFirstWeek((numbered >>> skipped) & ALL.every, start) << skipped;
        }
        return days;
    }

    /** Turns weekdays into days from 1 to 7, in a month that begins on the weekday {@code start}. */
    private static long daysOfFirstWeek(long weekdays, int start) {
        return (((weekdays >>> start) | (weekdays << (WEEK - start))) & ALL.every) << 1;
    }
}
