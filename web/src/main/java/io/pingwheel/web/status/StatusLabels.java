package io.pingwheel.web.status;

import io.pingwheel.core.Words;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.status.Incident;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** How stages, impacts and times are written on pages. */
public final class StatusLabels {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM uuuu, HH:mm z", Locale.ENGLISH);

    private StatusLabels() {}

    public static String of(Enum<?> value) {
        return value.name().charAt(0) + Columns.name(value).substring(1);
    }

    public static String impact(Incident.Impact impact) {
        return impact == Incident.Impact.NONE ? "No impact" : of(impact) + " impact";
    }

    public static String time(long timeMs, ZoneId zone) {
        return TIME.format(Instant.ofEpochMilli(timeMs).atZone(zone));
    }

    /** Writes a duration to the second. */
    public static String duration(long durationMs) {
        return Words.duration(Math.max(1, durationMs / 1000) * 1000);
    }

    /** The values and labels for a select element. */
    public static List<Map.Entry<String, String>> options(Enum<?>[] values) {
        return Stream.of(values)
                .map(value -> Map.entry(Columns.name(value), of(value)))
                .toList();
    }
}
