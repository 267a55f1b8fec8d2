package io.pingwheel.core;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads ISO 8601 times as people write them. */
public final class IsoTime {
    /** A space may stand for the T, and for a plus sign, which turns into one unless it is escaped. */
    private static final Pattern TIME = Pattern.compile(
            "(?<year>\\d{4})-?(?<month>\\d\\d)-?(?<day>\\d\\d)"
                    + "(?:[T ](?<hour>\\d\\d)(?::?(?<minute>\\d\\d)(?::?(?<second>\\d\\d)(?:[.,]\\d+)?)?)?"
                    + " ?(?:(?<utc>Z|UTC)|(?<offset>[-+ ]\\d\\d(?::?\\d\\d)?))?)?",
            Pattern.CASE_INSENSITIVE);

    private IsoTime() {}

    /**
     * The time without its fraction of a second, or nothing if the text is no time.
     *
     * @param zone for a text that has no offset
     */
    public static Optional<Instant> parse(String text, ZoneId zone) {
        Matcher time = TIME.matcher(text.strip());
        if (!time.matches()) {
            return Optional.empty();
        }
        try {
            LocalDateTime local = LocalDate.of(number(time, "year"), number(time, "month"), number(time, "day"))
                    .atTime(number(time, "hour"), number(time, "minute"), number(time, "second"));
            String offset = time.group("utc") != null ? "Z" : time.group("offset");
            return Optional.of(local.atZone(offset == null ? zone : ZoneOffset.of(offset.replace(' ', '+')))
                    .toInstant());
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static int number(Matcher time, String group) {
        return Integer.parseInt(Objects.requireNonNullElse(time.group(group), "0"));
    }
}
