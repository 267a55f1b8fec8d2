package io.pingwheel.control.importing;

import io.pingwheel.core.check.Timing;
import io.pingwheel.core.schedule.InvalidScheduleException;
import io.pingwheel.core.schedule.Schedule;
import io.pingwheel.core.schedule.Zones;
import java.time.ZoneId;
import java.util.Optional;
import java.util.function.Consumer;

/** Makes a check's timing from what Healthchecks has. The check is imported whatever is wrong with its timing. */
final class Timings {
    private Timings() {}

    /** The schedule is empty for a check with a period. If it cannot be read it is left out, and the caller pauses the check. */
    static Timing read(
            long timeoutSeconds, long graceSeconds, String schedule, String zoneName, Consumer<String> note) {
        Optional<ZoneId> zone = Zones.find(zoneName);
        Schedule parsed = null;
        try {
            parsed = schedule.isEmpty() ? null : Schedule.parse(schedule);
        } catch (InvalidScheduleException e) {
            note.accept("it is paused, since its schedule cannot be read: " + e.reason());
        }
        if (parsed != null && zone.isEmpty()) {
            note.accept("its time zone '" + zoneName + "' is not known, so it uses UTC");
        }
        return new Timing(clamp(timeoutSeconds, 1), clamp(graceSeconds, 0), zone.orElse(Timing.DEFAULT.zone()), parsed);
    }

    private static int clamp(long seconds, int min) {
        return (int) Math.max(min, Math.min(Timing.SECONDS_MAX, seconds));
    }
}
