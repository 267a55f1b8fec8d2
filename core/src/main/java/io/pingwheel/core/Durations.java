package io.pingwheel.core;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Whole seconds as people write them: {@code 90s}, {@code 1h30m}, {@code 1.5 hours}, {@code 1 day}. */
public final class Durations {
    private static final int LENGTH_MAX = 100;
    private static final Pattern SECONDS = Pattern.compile("\\d{1,12}");
    private static final Pattern PART =
            Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?|\\.\\d{1,9})\\h*([a-z]+)[\\h,]*(?:and\\h+)?");

    private enum Unit {
        WEEK(604_800, "w|wks?|weeks?"),
        DAY(86_400, "d|days?"),
        HOUR(3600, "h|hrs?|hours?"),
        MINUTE(60, "m|mins?|minutes?"),
        SECOND(1, "s|secs?|seconds?");

        private final long seconds;
        private final String names;

        Unit(long seconds, String names) {
            this.seconds = seconds;
            this.names = names;
        }
    }

    private Durations() {}

    /** Nothing unless the text is a whole number of seconds. A number may go without a unit only if it stands alone. */
    public static Optional<Long> parseSeconds(String written) {
        String text = written.replace('\u00a0', ' ').strip().toLowerCase(Locale.ROOT);
        if (text.isEmpty() || text.length() > LENGTH_MAX) {
            return Optional.empty();
        }
        if (SECONDS.matcher(text).matches()) {
            return Optional.of(Long.parseLong(text));
        }
        BigDecimal seconds = BigDecimal.ZERO;
        Matcher part = PART.matcher(text);
        for (int at = 0; at < text.length(); at = part.end()) {
            Optional<Unit> unit = part.region(at, text.length()).lookingAt() ? unit(part.group(2)) : Optional.empty();
            if (unit.isEmpty()) {
                return Optional.empty();
            }
            seconds = seconds.add(new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(unit.get().seconds)));
        }
        return seconds.stripTrailingZeros().scale() > 0 ? Optional.empty() : Optional.of(seconds.longValueExact());
    }

    /** For example {@code 1 hour 30 minutes}. Unlike {@link Words#duration}, it is exact, and so reads back the same. */
    public static String print(long seconds) {
        StringJoiner text = new StringJoiner(" ").setEmptyValue("0 seconds");
        long rest = seconds;
        for (Unit unit : EnumSet.range(Unit.DAY, Unit.SECOND)) {
            if (rest >= unit.seconds) {
                text.add(Words.count(rest / unit.seconds, unit.name().toLowerCase(Locale.ROOT)));
                rest %= unit.seconds;
            }
        }
        return text.toString();
    }

    private static Optional<Unit> unit(String name) {
        return Arrays.stream(Unit.values())
                .filter(unit -> name.matches(unit.names))
                .findFirst();
    }
}
