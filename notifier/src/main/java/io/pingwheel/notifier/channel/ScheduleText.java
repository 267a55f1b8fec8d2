package io.pingwheel.notifier.channel;

import io.pingwheel.core.Millis;
import io.pingwheel.core.Text;
import io.pingwheel.core.Words;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.Monitor;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.schedule.Schedule;

/** Says in one line when a check expects its pings. */
public final class ScheduleText {
    private ScheduleText() {}

    /** For example {@code 0 3 * * * (Europe/Riga)}, {@code Every 1 hour} or {@code Polled every 30 seconds}. */
    public static String of(CheckRules rules) {
        Monitor monitor = rules.monitor();
        if (monitor != null) {
            // The monitor's URL stays out, since it may hold credentials.
            return "Polled every " + Words.duration(Millis.ofSeconds(monitor.intervalSeconds()));
        }
        Timing timing = rules.timing();
        Schedule schedule = timing.schedule();
        return schedule == null
                ? "Every " + Words.duration(Millis.ofSeconds(timing.timeoutSeconds()))
                : Text.oneLine(schedule.text().strip().replace("\n", "; ")) + " ("
                        + timing.zone().getId() + ")";
    }
}
