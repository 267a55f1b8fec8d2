package io.pingwheel.load;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.HdrHistogram.Histogram;

/** Holds alerts against deadlines: each check must get one {@code check.down}, and not before its time. */
final class AlertAudit {
    private AlertAudit() {}

    /** Returns the delays from deadline to alert, in microseconds. Deadlines are keyed by check name. */
    static Histogram delays(Map<String, Instant> deadlines, List<Alert> alerts) {
        Histogram delays = new Histogram(3);
        Set<String> alerted = new HashSet<>();
        int early = 0;
        int doubled = 0;
        int unexpected = 0;
        for (Alert alert : alerts) {
            Instant deadline = deadlines.get(alert.checkName());
            if (deadline == null || !"check.down".equals(alert.event())) {
                unexpected++;
            } else if (!alerted.add(alert.checkName())) {
                doubled++;
            } else if (alert.received().isBefore(deadline)) {
                early++;
            } else {
                delays.recordValue(ChronoUnit.MICROS.between(deadline, alert.received()));
            }
        }
        int missing = deadlines.size() - alerted.size();
        if (early + missing + doubled + unexpected > 0) {
            throw new BenchmarkFailure("alerts for %d deadlines: %d early, %d missing, %d doubled, %d unexpected"
                    .formatted(deadlines.size(), early, missing, doubled, unexpected));
        }
        return delays;
    }
}
