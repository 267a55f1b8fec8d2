package io.pingwheel.agent.format;

import io.pingwheel.core.Durations;
import io.pingwheel.core.Text;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/** Reads the durations of files and flags. Each method throws {@link IllegalArgumentException} with the cause. */
public final class DurationValues {
    private static final Duration MAX = Duration.ofDays(365);
    private static final Duration INTERVAL_MIN = Duration.ofMillis(100);

    private DurationValues() {}

    public static Duration orZero(String text) {
        return Durations.parseMs(text)
                .map(Duration::ofMillis)
                .or(() -> iso(text))
                .filter(length -> !length.isNegative() && length.compareTo(MAX) <= 0)
                .orElseThrow(() -> new IllegalArgumentException(
                        "'" + Text.start(text, 40) + "' is no duration of up to a year, such as 30s, 5m or 1h30m"));
    }

    public static Duration positive(String text) {
        Duration length = orZero(text);
        if (length.isZero()) {
            throw new IllegalArgumentException("it must be longer than 0");
        }
        return length;
    }

    public static Duration interval(String text) {
        Duration length = orZero(text);
        if (length.compareTo(INTERVAL_MIN) < 0) {
            throw new IllegalArgumentException("it must be at least 100ms");
        }
        return length;
    }

    private static Optional<Duration> iso(String text) {
        try {
            return Optional.of(Duration.parse(text.strip()));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
