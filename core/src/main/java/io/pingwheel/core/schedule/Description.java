package io.pingwheel.core.schedule;

import io.pingwheel.core.Words;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts a line of a schedule into English. It reads what the search reads, so the words cannot differ from the times. */
final class Description {
    private static final int TIMES_LISTED_MAX = 6;
    private static final int RUN_LENGTH_MIN = 3;
    private static final int MINUTES = 60;
    private static final int HOURS = 24;

    private Description() {}

    static String of(Recurrence line) {
        Times times = line.times();
        Dates dates = line.dates();
        boolean listed = Long.bitCount(times.hours()) * Long.bitCount(times.minutes()) * Long.bitCount(times.seconds())
                <= TIMES_LISTED_MAX;
        StringJoiner words = new StringJoiner(" ").add(listed ? eachTime(times) : pattern(times));
        String days = days(dates);
        if (!days.isEmpty()) {
            words.add("on " + days);
        } else if (listed) {
            words.add("every day");
        }
        if (dates.months() != Dates.MONTHS_ALL) {
            words.add("in " + runs(Bits.stream(dates.months()), month -> Dates.MONTH_NAMES.get(month - 1)));
        }
        if (!dates.years().isEmpty()) {
            words.add("in " + runs(dates.years().stream().mapToInt(year -> year), Integer::toString));
        }
        ZoneId zone = line.ownZone();
        return zone == null ? words.toString() : words + " (" + zone.getId() + ")";
    }

    private static String eachTime(Times times) {
        boolean withSeconds = times.seconds() != Bits.of(0);
        List<String> all = new ArrayList<>();
        for (int hour : Bits.stream(times.hours()).toArray()) {
            for (int minute : Bits.stream(times.minutes()).toArray()) {
                Bits.stream(times.seconds())
                        .forEach(second -> all.add(clock(hour, minute) + (withSeconds ? ":" + twoDigits(second) : "")));
            }
        }
        return "at " + and(all);
    }

    private static String pattern(Times times) {
        int secondStep = step(times.seconds(), MINUTES);
        int minuteStep = step(times.minutes(), MINUTES);
        String words;
        if (times.seconds() == Bits.of(0)) {
            words = minuteStep > 0 ? every(minuteStep, "minute") : "at " + numbers("minute", times.minutes());
        } else if (secondStep > 0 && minuteStep == 1) {
            words = every(secondStep, "second");
        } else {
            words = (secondStep > 0 ? every(secondStep, "second") : "at " + numbers("second", times.seconds()))
                    + " of "
                    + (minuteStep > 0 ? everyNth(minuteStep, "minute") : numbers("minute", times.minutes()));
        }
        return words + hours(times.hours(), minuteStep > 0);
    }

    private static String hours(long hours, boolean minutesAreEven) {
        int step = step(hours, HOURS);
        if (step > 0) {
            return step == 1 && minutesAreEven ? "" : " of " + everyNth(step, "hour");
        }
        int first = Bits.next(hours, 0);
        int last = first + Long.bitCount(hours) - 1;
        return minutesAreEven && hours == Bits.range(first, last)
                ? " from " + clock(first, 0) + " to " + clock(last, MINUTES - 1)
                : " of " + numbers("hour", hours);
    }

    /** Empty for every day. */
    private static String days(Dates dates) {
        boolean anyDay = dates.days().isAll();
        boolean anyWeekday = dates.weekdays().isAll();
        if (dates.eitherDay() ? anyDay || anyWeekday : anyDay && anyWeekday) {
            return "";
        }
        if (anyDay || anyWeekday) {
            return anyDay ? weekdays(dates.weekdays()) : monthDays(dates.days());
        }
        return monthDays(dates.days())
                + (dates.eitherDay() ? " and also on " : " if that falls on ")
                + (dates.eitherDay()
                        ? weekdays(dates.weekdays())
                        : weekdays(dates.weekdays()).replace(" and ", " or "));
    }

    private static String monthDays(MonthDays days) {
        List<String> parts = new ArrayList<>();
        if (days.fromStart() != 0) {
            parts.add(numbers("day", days.fromStart()));
        }
        if (days.fromEnd() != 0) {
            parts.add("the " + runs(Bits.stream(days.fromEnd()), day -> day == 1 ? "last" : ordinal(day) + " last")
                    + " day");
        }
        if (days.lastWorkday()) {
            parts.add("the last weekday");
        }
        return and(parts) + " of the month";
    }

    private static String weekdays(Weekdays weekdays) {
        List<String> inMonth = Stream.concat(
                        Bits.stream(weekdays.numbered())
                                .mapToObj(bit -> "the " + ordinal(bit / Weekdays.WEEK + 1) + " "
                                        + Weekdays.NAMES.get(bit % Weekdays.WEEK)),
                        Bits.stream(weekdays.last()).mapToObj(day -> "the last " + Weekdays.NAMES.get(day)))
                .toList();
        List<String> parts = new ArrayList<>();
        if (weekdays.every() != 0) {
            parts.add(runs(Bits.stream(weekdays.every()), Weekdays.NAMES::get));
        }
        if (!inMonth.isEmpty()) {
            parts.add(and(inMonth) + " of the month");
        }
        return and(parts);
    }

    /** The distance between members that start at 0 and divide the cycle evenly, or else 0. */
    private static int step(long set, int cycle) {
        int step = Bits.next(set, 1);
        boolean even =
                cycle % step == 0 && set == Bits.of(IntStream.range(0, cycle).filter(value -> value % step == 0));
        return even ? step : 0;
    }

    private static String every(int step, String unit) {
        return "every " + (step == 1 ? unit : Words.count(step, unit));
    }

    private static String everyNth(int step, String unit) {
        return "every " + (step == 1 ? unit : ordinal(step) + " " + unit);
    }

    private static String numbers(String unit, long set) {
        return unit + (Long.bitCount(set) == 1 ? " " : "s ") + runs(Bits.stream(set), Integer::toString);
    }

    /** For example {@code 1, 5 to 9 and 12}. */
    private static String runs(IntStream rising, IntFunction<String> name) {
        int[] values = rising.toArray();
        List<String> parts = new ArrayList<>();
        int from = 0;
        while (from < values.length) {
            int length = 1;
            while (from + length < values.length && values[from + length] == values[from] + length) {
                length++;
            }
            boolean isRun = length >= RUN_LENGTH_MIN;
            parts.add(name.apply(values[from]) + (isRun ? " to " + name.apply(values[from + length - 1]) : ""));
            from += isRun ? length : 1;
        }
        return and(parts);
    }

    private static String and(List<String> parts) {
        int last = parts.size() - 1;
        return last == 0 ? parts.get(0) : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
    }

    private static String ordinal(int number) {
        return number
                + switch (number / 10 == 1 ? 0 : number % 10) {
                    case 1 -> "st";
                    case 2 -> "nd";
                    case 3 -> "rd";
                    default -> "th";
                };
    }

    private static String clock(int hour, int minute) {
        return twoDigits(hour) + ":" + twoDigits(minute);
    }

    private static String twoDigits(int number) {
        return (number < 10 ? "0" : "") + number;
    }
}
