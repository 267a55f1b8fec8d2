package io.pingwheel.core.schedule;

import io.pingwheel.core.schedule.Recurrence.ClockChange;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads one line of systemd's OnCalendar syntax: {@code [weekdays] [date] [time] [zone]}. */
final class OnCalendarParser {
    private static final int PARTS_MAX = 4;
    private static final ScheduleField YEAR = new ScheduleField("year", 1970, 2199, List.of());
    private static final ScheduleField MONTH = new ScheduleField("month", 1, 12, List.of());
    private static final ScheduleField DAY_FROM_END = new ScheduleField("day after ~", 1, 28, List.of());
    private static final ScheduleField WEEKDAY = new ScheduleField("day of the week", 0, 6, List.of());
    private static final Pattern DATE = Pattern.compile("(?:([^-~]*)-)?([^-~]*)([-~])([^-~]*)");
    private static final Map<String, List<String>> SHORTHANDS = Map.of(
            "minutely", List.of("*:*"),
            "hourly", List.of("*:00"),
            "daily", List.of("00:00"),
            "weekly", List.of("Mon"),
            "monthly", List.of("*-01"),
            "quarterly", List.of("01/3-01"),
            "semiannually", List.of("01,07-01"),
            "yearly", List.of("01-01"),
            "annually", List.of("01-01"));

    private OnCalendarParser() {}

    static Recurrence parse(List<String> words) {
        if (words.isEmpty()) {
            throw new InvalidScheduleException("it has a blank line");
        }
        if (words.size() > PARTS_MAX) {
            throw new InvalidScheduleException(
                    "cron takes a single line of 5 fields and OnCalendar at most 4 on a line, " + "but a line has "
                            + words.size());
        }
        Deque<String> parts = new ArrayDeque<>(words);
        ZoneId zone = parts.size() > 1 ? Zones.find(parts.getLast()).orElse(null) : null;
        if (zone != null) {
            parts.removeLast();
        }
        List<String> shorthand = SHORTHANDS.get(parts.getFirst().toLowerCase(Locale.ROOT));
        if (shorthand != null) {
            parts.removeFirst();
            refuseRest(parts);
            parts.addAll(shorthand);
        }
        Weekdays weekdays = take(parts, part -> Character.isLetter(part.charAt(0)))
                .map(OnCalendarParser::weekdays)
                .orElse(Weekdays.ALL);
        Dates dates = dates(
                take(parts, part -> !part.contains(":") && !Character.isLetter(part.charAt(0)))
                        .orElse("*-*"),
                weekdays);
        Times times = times(take(parts, part -> part.contains(":")).orElse("00:00"));
        refuseRest(parts);
        return new Recurrence(dates, times, ClockChange.AT_MOST_ONCE, zone);
    }

    private static Optional<String> take(Deque<String> parts, Predicate<String> fits) {
        return !parts.isEmpty() && fits.test(parts.getFirst()) ? Optional.of(parts.removeFirst()) : Optional.empty();
    }

    private static void refuseRest(Deque<String> parts) {
        if (!parts.isEmpty()) {
            throw new InvalidScheduleException("'" + parts.getFirst()
                    + "' is out of place or an unknown zone; the order is weekdays, date, time, zone");
        }
    }

    private static Weekdays weekdays(String text) {
        long every = 0;
        for (String item : ScheduleField.items(text.endsWith(",") ? text.substring(0, text.length() - 1) : text)) {
            String[] ends = item.split("\\.\\.|-", 2);
            every |= Bits.of(WEEKDAY.range(weekday(ends[0]), weekday(ends[ends.length - 1]), 1));
        }
        return new Weekdays(every, 0, 0);
    }

    private static int weekday(String text) {
        for (int weekday = 0; weekday < Weekdays.WEEK; weekday++) {
            String name = Weekdays.NAMES.get(weekday);
            if (text.equalsIgnoreCase(name) || text.equalsIgnoreCase(ScheduleField.abbreviation(name))) {
                return weekday;
            }
        }
        throw WEEKDAY.mistake("must be a name such as Mon or Monday, not '" + text + "'");
    }

    private static Dates dates(String text, Weekdays weekdays) {
        Matcher date = DATE.matcher(text);
        if (!date.matches()) {
            throw new InvalidScheduleException("'" + text
                    + "' is neither a date such as *-12-31 nor a time such as 23:30, and cron takes 5 fields");
        }
        String year = date.group(1);
        List<Integer> years = year == null || year.equals("*")
                ? List.of()
                : list(YEAR, year).sorted().distinct().boxed().toList();
        long months = Bits.of(list(MONTH, date.group(2)));
        String day = date.group(4);
        MonthDays days = date.group(3).equals("-") || day.equals("*")
                ? new MonthDays(Bits.of(list(ScheduleField.DAY, day)), 0, false)
                : new MonthDays(
                        0, Bits.of(ScheduleField.items(day).stream().flatMapToInt(OnCalendarParser::fromEnd)), false);
        return new Dates(years, months, days, weekdays, false);
    }

    private static Times times(String text) {
        String[] fields = text.split(":", 3);
        return new Times(
                Bits.of(list(ScheduleField.HOUR, fields[0])),
                Bits.of(list(ScheduleField.MINUTE, fields[1])),
                fields.length == 3 ? Bits.of(list(ScheduleField.SECOND, fields[2])) : Bits.of(0));
    }

    private static IntStream list(ScheduleField field, String text) {
        if (text.equals("*")) {
            return field.range(field.min(), field.max(), 1);
        }
        if (text.contains("*")) {
            throw field.mistake("may have * only by itself; a step is written as in " + field.min() + "/5");
        }
        return ScheduleField.items(text).stream().flatMapToInt(item -> values(field, item));
    }

    private static IntStream values(ScheduleField field, String item) {
        String[] rangeAndStep = item.split("/", 2);
        String[] ends = rangeAndStep[0].split("\\.\\.", 2);
        boolean hasStep = rangeAndStep.length == 2;
        int first = value(field, ends[0]);
        int last = hasStep && ends.length == 1 ? field.max() : value(field, ends[ends.length - 1]);
        return field.range(first, last, hasStep ? field.step(rangeAndStep[1]) : 1);
    }

    /** Steps run forward in time, so they start at the largest distance from the month's end. */
    private static IntStream fromEnd(String item) {
        String[] rangeAndStep = item.split("/", 2);
        String[] ends = rangeAndStep[0].split("\\.\\.", 2);
        boolean hasStep = rangeAndStep.length == 2;
        if (ends.length == 1 && !hasStep) {
            return IntStream.of(DAY_FROM_END.value(item));
        }
        int nearest = ends.length == 1 ? 1 : ScheduleField.DAY.value(ends[0]);
        int farthest = ScheduleField.DAY.value(ends[ends.length - 1]);
        int step = hasStep ? DAY_FROM_END.step(rangeAndStep[1]) : 1;
        return DAY_FROM_END.range(-farthest, -nearest, step).map(day -> -day);
    }

    private static int value(ScheduleField field, String text) {
        int number = ScheduleField.number(text);
        if (field.equals(YEAR) && number >= 0 && number < 100) {
            return number + (number < 70 ? 2000 : 1900);
        }
        return field.value(text);
    }
}
