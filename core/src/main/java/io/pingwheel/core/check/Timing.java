package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import io.pingwheel.core.schedule.Schedule;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * When a check expects its next ping.
 *
 * @param timeoutSeconds the period between pings; kept but unused while there is a schedule
 * @param graceSeconds how late a ping may be, and how long a started run may take
 * @param zone the zone in which the schedule is read and alerts give times
 */
public record Timing(int timeoutSeconds, int graceSeconds, ZoneId zone, @Nullable Schedule schedule) {
    public static final int SECONDS_MAX = 31_536_000;
    public static final Timing DEFAULT = new Timing(86_400, 3600, ZoneId.of("UTC"));

    /** A ping is due each period. */
    public Timing(int timeoutSeconds, int graceSeconds, ZoneId zone) {
        this(timeoutSeconds, graceSeconds, zone, null);
    }

    /** When the ping after one at the given time is due; {@link Millis#NONE} if the schedule has run out. */
    public long dueAfter(long pingMs) {
        return schedule == null ? pingMs + Millis.ofSeconds(timeoutSeconds) : schedule.nextAfter(pingMs, zone);
    }

    public long graceMs() {
        return Millis.ofSeconds(graceSeconds);
    }
}
