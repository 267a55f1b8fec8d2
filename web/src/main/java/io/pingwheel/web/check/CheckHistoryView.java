package io.pingwheel.web.check;

import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.core.check.Downtime;
import io.pingwheel.core.check.ScheduleHint;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What has happened to a check. It takes the whole log to work out, so a poll gets it only when it has changed.
 *
 * @param months newest first
 */
public record CheckHistoryView(
        String version,
        long createdMs,
        PingTimeline timeline,
        List<PingTimeline.Lane> lanes,
        DurationChart chart,
        List<Downtime> months,
        LogPage log,
        @Nullable ScheduleHint hint) {
    /** It changes with the check, and each minute, since the timeline ends at the present. */
    static String version(Check check, long nowMs) {
        CheckState state = check.state();
        return state.pingCount() + "." + state.status() + "." + state.extras().failures() + "."
                + check.settings().rules().timing().hashCode() + "." + nowMs / 60_000;
    }

    public static String monthName(Downtime month, ZoneId zone) {
        return DateTimeFormatter.ofPattern("MMMM", Locale.ENGLISH)
                .format(Instant.ofEpochMilli(month.startMs()).atZone(zone));
    }
}
