package io.pingwheel.core;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Times and durations as people read them. */
public final class Words {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss VV", Locale.ROOT);
    private static final long[] UNIT_SECONDS = {86_400, 3600, 60, 1};
    private static final String[] UNIT_NAMES = {"day", "hour", "minute", "second"};

    private Words() {}

    /** For example {@code 2025-05-01 15:00:00 Europe/Riga}. */
    public static String time(long timeMs, ZoneId zone) {
        return TIME.format(Instant.ofEpochMilli(timeMs).atZone(zone));
    }

    /** The largest unit and the one after it, for example {@code 2 hours 5 minutes}. */
    public static String duration(long durationMs) {
        long seconds = durationMs / 1000;
        for (int unit = 0; unit < UNIT_SECONDS.length; unit++) {
            if (seconds >= UNIT_SECONDS[unit]) {
                String largest = count(seconds / UNIT_SECONDS[unit], UNIT_NAMES[unit]);
                long rest = unit + 1 < UNIT_SECONDS.length ? seconds % UNIT_SECONDS[unit] / UNIT_SECONDS[unit + 1] : 0;
                return rest == 0 ? largest : largest + " " + count(rest, UNIT_NAMES[unit + 1]);
            }
        }
        return Math.max(0, durationMs) + " ms";
    }

    /** For a column of numbers, for example {@code 850 ms}, {@code 4.2 s} or {@code 2 h 5 min}. */
    public static String shortDuration(long durationMs) {
        if (durationMs >= 1000 && durationMs < 10_000) {
            return durationMs / 1000 + "." + durationMs % 1000 / 100 + " s";
        }
        return duration(durationMs).replaceAll("(d)ays?|(h)ours?|(min)utes?|(s)econds?", "$1$2$3$4");
    }

    /** For example {@code 1 check} or {@code 2 checks}. */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
