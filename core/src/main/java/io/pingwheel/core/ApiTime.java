package io.pingwheel.core;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Times as the API and payloads write them: in UTC, with {@code +00:00} and never {@code Z}. */
public final class ApiTime {
    private static final DateTimeFormatter SECONDS = format("uuuu-MM-dd'T'HH:mm:ssxxx");
    private static final DateTimeFormatter MICROSECONDS = format("uuuu-MM-dd'T'HH:mm:ss.SSSSSSxxx");

    private ApiTime() {}

    /** With the fraction cut off; null for {@link Millis#NONE}. */
    public static @Nullable String orNull(long timeMs) {
        return timeMs == Millis.NONE ? null : seconds(timeMs);
    }

    public static String seconds(long timeMs) {
        return SECONDS.format(Instant.ofEpochMilli(timeMs));
    }

    public static String microseconds(long timeMs) {
        return MICROSECONDS.format(Instant.ofEpochMilli(timeMs));
    }

    private static DateTimeFormatter format(String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ROOT).withZone(ZoneOffset.UTC);
    }
}
