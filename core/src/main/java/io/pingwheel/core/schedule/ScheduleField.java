package io.pingwheel.core.schedule;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One field of a schedule: reads its single values, ranges and steps, and names itself in errors.
 *
 * @param names lower-case words that stand for the values from {@code min} on
 */
record ScheduleField(String label, int min, int max, List<String> names) {
    static final ScheduleField SECOND = new ScheduleField("second", 0, 59, List.of());
    static final ScheduleField MINUTE = new ScheduleField("minute", 0, 59, List.of());
    static final ScheduleField HOUR = new ScheduleField("hour", 0, 23, List.of());
    static final ScheduleField DAY = new ScheduleField("day of the month", 1, 31, List.of());

    private static final Pattern DIGITS = Pattern.compile("[0-9]+");

    /** Above every field's maximum, so that larger numbers need not be told apart. */
    private static final BigInteger NUMBER_MAX = BigInteger.valueOf(10_000);

    /** The number that the text is, or -1. */
    static int number(String text) {
        return DIGITS.matcher(text).matches()
                ? new BigInteger(text).min(NUMBER_MAX).intValue()
                : -1;
    }

    static List<String> items(String list) {
        return List.of(list.split(",", -1));
    }

    static String abbreviation(String name) {
        return name.substring(0, 3).toLowerCase(Locale.ROOT);
    }

    int value(String text) {
        int named = names.indexOf(text.toLowerCase(Locale.ROOT));
        int value = named >= 0 ? min + named : number(text);
        if (value < min || value > max) {
            String orName = names.isEmpty() ? "" : " or a name such as " + names.get(1);
            throw mistake("must be from " + min + " to " + max + orName + ", not '" + text + "'");
        }
        return value;
    }

    int step(String text) {
        int step = number(text);
        if (step < 1) {
            throw mistake("needs a step of 1 or more, not '" + text + "'");
        }
        return step;
    }

    IntStream range(int first, int last, int step) {
        if (first > last) {
            throw mistake("has a range that runs backwards");
        }
        return IntStream.iterate(first, value -> value <= last, value -> value + step);
    }

    InvalidScheduleException mistake(String problem) {
        return new InvalidScheduleException("the " + label + " " + problem);
    }
}
