package io.pingwheel.core;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a time as people write it: {@code now}, {@code in 2 hours}, {@code 22:00}, {@code tomorrow 3am}, or a date. */
public final class Moments {
    private static final Pattern CLOCK = Pattern.compile("(?:(?<day>today|tomorrow|\\d{4}-\\d\\d-\\d\\d),? )?(?:at )?"
            + "(?<hour>\\d\\d?)(?:[:.](?<minute>\\d\\d))? ?(?<half>[ap]m)?");
    private static final int AHEAD_DAYS_MAX = 36_500;

    private Moments() {}

    /** A time of day alone is the first such time from {@code fromMs} on. */
    public static Optional<Long> parseMs(String written, ZoneId zone, long nowMs, long fromMs) {
        String text = written.replaceAll("[\\s\\p{Z}]+", " ").strip().toLowerCase(Locale.ROOT);
        if (text.equals("now")) {
            return Optional.of(nowMs);
        }
        if (text.matches("in .*[a-z].*")) {
            return Durations.parseSeconds(text.substring("in ".length()))
                    .filter(seconds ->
                            seconds <= Duration.ofDays(AHEAD_DAYS_MAX).toSeconds())
                    .map(seconds -> nowMs + seconds * 1000);
        }
        Matcher clock = CLOCK.matcher(text);
        if (!clock.matches() || (clock.group("minute") == null && clock.group("half") == null)) {
            return IsoTime.parse(text, zone).map(Instant::toEpochMilli);
        }
        try {
            LocalTime time = timeOfDay(clock);
            return Optional.of(toMs(day(clock.group("day"), time, zone, nowMs, fromMs), time, zone));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static LocalTime timeOfDay(Matcher clock) {
        int hour = Integer.parseInt(clock.group("hour"));
        String half = clock.group("half");
        if (half != null) {
            if (hour < 1 || hour > 12) {
                throw new DateTimeException("no such hour");
            }
            hour = hour % 12 + (half.equals("pm") ? 12 : 0);
        }
        return LocalTime.of(hour, Integer.parseInt(Objects.requireNonNullElse(clock.group("minute"), "0")));
    }

    private static LocalDate day(@Nullable String written, LocalTime time, ZoneId zone, long nowMs, long fromMs) {
        if (written == null) {
            LocalDate first = LocalDate.ofInstant(Instant.ofEpochMilli(fromMs), zone);
            return toMs(first, time, zone) >= fromMs ? first : first.plusDays(1);
        }
        LocalDate today = LocalDate.ofInstant(Instant.ofEpochMilli(nowMs), zone);
        return switch (written) {
            case "today" -> today;
            case "tomorrow" -> today.plusDays(1);
            default -> LocalDate.parse(written);
        };
    }

    private static long toMs(LocalDate day, LocalTime time, ZoneId zone) {
        return day.atTime(time).atZone(zone).toInstant().toEpochMilli();
    }
}
