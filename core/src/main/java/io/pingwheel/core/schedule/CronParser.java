package io.pingwheel.core.schedule;

import io.pingwheel.core.schedule.Recurrence.ClockChange;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads Debian's cron syntax and macros, and the extensions {@code L}, {@code LW}, {@code 5L} and {@code MON#2}. */
final class CronParser {
    static final int FIELDS = 5;
    private static final ScheduleField MONTH = new ScheduleField(
            "month",
            1,
            12,
            Dates.MONTH_NAMES.stream().map(ScheduleField::abbreviation).toList());
    private static final ScheduleField WEEKDAY =
            new ScheduleField("day of the week", 0, 7, List.of("sun", "mon", "tue", "wed", "thu", "fri", "sat"));
    private static final ScheduleField WEEK = new ScheduleField("number after #", 1, 5, List.of());
    private static final Pattern LAST_DAY = Pattern.compile("L(W)?(?:/(.*))?", Pattern.CASE_INSENSITIVE);
    private static final Pattern LAST_WEEKDAY = Pattern.compile("([0-9]+)[Ll]");
    private static final Map<String, String> MACROS = Map.of(
            "@hourly", "0 * * * *",
            "@daily", "0 0 * * *",
            "@midnight", "0 0 * * *",
            "@weekly", "0 0 * * 0",
            "@monthly", "0 0 1 * *",
            "@yearly", "0 0 1 1 *",
            "@annually", "0 0 1 1 *");

    private CronParser() {}

    static boolean recognises(List<String> words) {
        return words.size() == FIELDS || (words.size() == 1 && words.get(0).startsWith("@"));
    }

    static Recurrence parse(List<String> words) {
        return parse(words.size() == 1 ? expand(words.get(0)) : words, Bits.of(0));
    }

    /** Six fields, of which the first holds the seconds. */
    static Recurrence parseWithSeconds(List<String> words) {
        return parse(words.subList(1, words.size()), list(ScheduleField.SECOND, words.get(0)));
    }

    private static Recurrence parse(List<String> fields, long seconds) {
        String minute = fields.get(0);
        String hour = fields.get(1);
        long minutes = list(ScheduleField.MINUTE, minute);
        Times times = new Times(list(ScheduleField.HOUR, hour), minutes, seconds);
        boolean fixedTime = !isWild(minute) && !isWild(hour);
        return new Recurrence(
                dates(fields.get(2), fields.get(3), fields.get(4)),
                times,
                fixedTime ? ClockChange.EXACTLY_ONCE : ClockChange.WHENEVER_SHOWN,
                null);
    }

    private static List<String> expand(String macro) {
        String fields = MACROS.get(macro.toLowerCase(Locale.ROOT));
        if (fields == null) {
            throw new InvalidScheduleException(
                    "'" + macro + "' is none of " + String.join(", ", new TreeSet<>(MACROS.keySet())));
        }
        return List.of(fields.split(" ", -1));
    }

    /** Cron looks only at the first character, so a star with a step counts too. */
    private static boolean isWild(String field) {
        return field.startsWith("*");
    }

    private static Dates dates(String day, String month, String weekday) {
        MonthDays days = days(day);
        long months = list(MONTH, month);
        int earliest = Bits.next(days.fromStart(), 0);
        if (days.fromEnd() == 0
                && !days.lastWorkday()
                && Bits.stream(months).allMatch(each -> Month.of(each).maxLength() < earliest)) {
            throw new InvalidScheduleException("none of its months has a day " + earliest);
        }
        return new Dates(List.of(), months, days, weekdays(weekday), !isWild(day) && !isWild(weekday));
    }

    private static MonthDays days(String text) {
        long fromStart = 0;
        long fromEnd = 0;
        boolean lastWorkday = false;
        for (String item : ScheduleField.items(text)) {
            Matcher last = LAST_DAY.matcher(item);
            if (!last.matches()) {
                fromStart |= Bits.of(values(ScheduleField.DAY, item));
                continue;
            }
            if (last.group(2) != null) {
                // A step over a single day changes nothing, but must be well formed.
                ScheduleField.DAY.step(last.group(2));
            }
            if (last.group(1) == null) {
                fromEnd = Bits.of(1);
            } else {
                lastWorkday = true;
            }
        }
        return new MonthDays(fromStart, fromEnd, lastWorkday);
    }

    private static Weekdays weekdays(String text) {
        long every = 0;
        long last = 0;
        long numbered = 0;
        for (String item : ScheduleField.items(text)) {
            Matcher lastOne = LAST_WEEKDAY.matcher(item);
            String[] dayAndWeek = item.split("#", 2);
            if (lastOne.matches()) {
                last |= Bits.of(fromMonday(WEEKDAY.value(lastOne.group(1))));
            } else if (dayAndWeek.length == 2) {
                int weekday = fromMonday(WEEKDAY.value(dayAndWeek[0]));
                numbered |= Bits.of(Weekdays.WEEK * (WEEK.value(dayAndWeek[1]) - 1) + weekday);
            } else {
                every |= Bits.of(values(WEEKDAY, item).map(CronParser::fromMonday));
            }
        }
        return new Weekdays(every, last, numbered);
    }

    private static int fromMonday(int cronWeekday) {
        return Math.floorMod(cronWeekday - 1, Weekdays.WEEK);
    }

    private static long list(ScheduleField field, String text) {
        return Bits.of(ScheduleField.items(text).stream().flatMapToInt(item -> values(field, item)));
    }

    private static IntStream values(ScheduleField field, String item) {
        String[] rangeAndStep = item.split("/", 2);
        boolean hasStep = rangeAndStep.length == 2;
        int step = hasStep ? field.step(rangeAndStep[1]) : 1;
        if (rangeAndStep[0].equals("*")) {
            return field.range(field.min(), field.max(), step);
        }
        String[] ends = rangeAndStep[0].split("-", 2);
        int first = field.value(ends[0]);
        int last = field.value(ends[ends.length - 1]);
        return field.range(first, hasStep && first == last ? field.max() : last, step);
    }
}
