package io.pingwheel.core;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as people write them: {@code 90s}, {@code 1h30m}, {@code 1.5 hours}, {@code 1 day}. */
public final class Durations {
    private static final int LENGTH_MAX = 100;
    private static final Pattern SECONDS = Pattern.compile("\\d{1,12}(\\.\\d{1,9})?");
    private static final Pattern PART =
            Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?|\\.\\d{1,9})\\h*([a-z]+)[\\h,]*(?:and\\h+)?");

    private enum Unit {
        WEEK(604_800_000, "w|wks?|weeks?"),
        DAY(86_400_000, "d|days?"),
        HOUR(3_600_000, "h|hrs?|hours?"),
        MINUTE(60_000, "m|mins?|minutes?"),
        SECOND(1000, "s|secs?|seconds?"),
        MILLISECOND(1, "ms|millis|milliseconds?");

        private final long lengthMs;
        private final String names;

        Unit(long lengthMs, String names) {
            this.lengthMs = lengthMs;
            this.names = names;
        }
    }

    private Durations() {}

    /** Nothing unless the text is a whole number of seconds. */
    public static Optional<Long> parseSeconds(String written) {
        return parseMs(written).filter(ms -> ms % 1000 == 0).map(ms -> ms / 1000);
    }

    /** Nothing unless the text is a whole number of milliseconds. A number that stands alone counts seconds. */
    public static Optional<Long> parseMs(String written) {
        String text = written.replace('\u00a0', ' ').strip().toLowerCase(Locale.ROOT);
        if (text.isEmpty() || text.length() > LENGTH_MAX) {
            return Optional.empty();
        }
        if (SECONDS.matcher(text).matches()) {
            return whole(new BigDecimal(text).movePointRight(3));
        }
        BigDecimal totalMs = BigDecimal.ZERO;
        Matcher part = PART.matcher(text);
        for (int at = 0; at < text.length(); at = part.end()) {
            Optional<Unit> unit = part.region(at, text.length()).lookingAt() ? unit(part.group(2)) : Optional.empty();
            if (unit.isEmpty()) {
                return Optional.empty();
            }
            totalMs = totalMs.add(new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(unit.get().lengthMs)));
        }
        return whole(totalMs);
    }

    private static Optional<Long> whole(BigDecimal number) {
        return number.stripTrailingZeros().scale() > 0 || number.toBigInteger().bitLength() >= Long.SIZE
                ? Optional.empty()
                : Optional.of(number.longValueExact());
    }

    /** For example {@code 1 hour 30 minutes}. Unlike {@link Words#duration}, it is exact, and so reads back the same. */
    public static String print(long seconds) {
        StringJoiner text = new StringJoiner(" ").setEmptyValue("0 seconds");
        long restMs = Millis.ofSeconds(seconds);
        for (Unit unit : EnumSet.range(Unit.DAY, Unit.SECOND)) {
            if (restMs >= unit.lengthMs) {
                text.add(Words.count(restMs / unit.lengthMs, unit.name().toLowerCase(Locale.ROOT)));
                restMs %= unit.lengthMs;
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
