package io.pingwheel.core.schedule;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A set of dates. A month's days are worked out at once as {@link Bits}, so a search costs one step per chosen month.
 *
 * @param years in rising order; empty for every year
 * @param eitherDay whether a date needs only one of {@code days} and {@code weekdays}
 */
record Dates(List<Integer> years, long months, MonthDays days, Weekdays weekdays, boolean eitherDay) {
    static final long MONTHS_ALL = Bits.range(1, 12);
    static final List<String> MONTH_NAMES = List.of(
            "January",
            "February",
            "March",
            "April",
            "May",
            "June",
            "July",
            "August",
            "September",
            "October",
            "November",
            "December");

    /** The rarest date that recurs, 29 February on a given weekday, does so within 40 years. */
    private static final int SEARCH_YEARS = 50;

    @Nullable
    LocalDate firstFrom(LocalDate from) {
        int yearLast = years.isEmpty() ? from.getYear() + SEARCH_YEARS : years.get(years.size() - 1);
        for (int year = yearFrom(from.getYear()); year <= yearLast; year = yearFrom(year + 1)) {
            LocalDate found = firstInYearFrom(year == from.getYear() ? from : LocalDate.of(year, 1, 1));
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private int yearFrom(int year) {
        if (years.isEmpty()) {
            return year;
        }
        int found = Collections.binarySearch(years, year);
        int index = found >= 0 ? found : -found - 1;
        return index < years.size() ? years.get(index) : Integer.MAX_VALUE;
    }

    private @Nullable LocalDate firstInYearFrom(LocalDate from) {
        int fromMonth = from.getMonthValue();
        for (int month = Bits.next(months, fromMonth); month != Bits.NONE; month = Bits.next(months, month + 1)) {
            LocalDate first = LocalDate.of(from.getYear(), month, 1);
            long chosen = eitherDay ? days.in(first) | weekdays.in(first) : days.in(first) & weekdays.in(first);
            int day = Bits.next(chosen, month == fromMonth ? from.getDayOfMonth() : 1);
            if (day <= first.lengthOfMonth()) {
                return first.withDayOfMonth(day);
            }
        }
        return null;
    }
}
