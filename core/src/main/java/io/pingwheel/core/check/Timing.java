package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import java.time.ZoneId;

/**
 * When a check expects its next ping.
 *
 * @param timeoutSeconds the period between pings
 * @param graceSeconds how late a ping may be, and how long a started run may take
 * @param zone the zone in which alerts give times
 */
public record Timing(int timeoutSeconds, int graceSeconds, ZoneId zone) {
    public static final int SECONDS_MAX = 31_536_000;
    public static final Timing DEFAULT = new Timing(86_400, 3600, ZoneId.of("UTC"));

    /** When the ping after one at the given time is due. */
    public long dueAfter(long pingMs) {
        return pingMs + Millis.ofSeconds(timeoutSeconds);
    }

    public long graceMs() {
        return Millis.ofSeconds(graceSeconds);
    }
}
