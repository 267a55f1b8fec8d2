package io.pingwheel.core.schedule;

import java.time.DayOfWeek;
import java.time.LocalDate;

/**
 * Days chosen by their place in the month, as {@link Bits}.
 *
 * @param fromEnd 1 is the last day
 * @param lastWorkday the last day that is neither a Saturday nor a Sunday
 */
record MonthDays(long fromStart, long fromEnd, boolean lastWorkday) {
    static final MonthDays ALL = new MonthDays(Bits.range(1, 31), 0, false);

    boolean isAll() {
        return fromStart == ALL.fromStart || fromEnd == ALL.fromStart;
    }

    /** The chosen days of the month that starts on the date, perhaps with some that lie outside it. */
    long in(LocalDate first) {
        int length = first.lengthOfMonth();
        // Reversing moves bit n to 63 - n, and the shift on to length + 1 - n.
        long days = fromStart | (Long.reverse(fromEnd) >>> (62 - length));
        if (lastWorkday) {
            int pastFriday = first.withDayOfMonth(length).getDayOfWeek().compareTo(DayOfWeek.FRIDAY);
            days |= Bits.of(length - Math.max(0, pastFriday));
        }
        return days;
    }
}
