package io.pingwheel.web.status;

import io.pingwheel.core.check.DisplayedStatus;
import io.pingwheel.core.check.Downtime;
import io.pingwheel.store.status.PublicSnapshot;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * One check's row on the public page.
 *
 * @param days oldest first
 * @param total the downtime over all the days of which something is known
 */
public record UptimeRow(String name, DisplayedStatus status, List<Day> days, Optional<Downtime> total) {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH);

    /** From this much downtime on, a day is drawn as a bad one. */
    private static final long LONG_OUTAGE_MS = 3_600_000;

    /** One bar. Its downtime is empty if nothing is known of the day. */
    public record Day(LocalDate date, Optional<Downtime> downtime) {
        public boolean hadDowntime() {
            return downtime.filter(known -> known.downMs() > 0).isPresent();
        }

        public String style() {
            return downtime.map(known -> known.downMs() == 0 ? "full" : known.downMs() < LONG_OUTAGE_MS ? "dip" : "low")
                    .orElse("none");
        }

        public String summary() {
            return DATE.format(date) + ": "
                    + downtime.map(known -> known.uptimePercent()
                                    + (hadDowntime() ? ", down " + StatusLabels.duration(known.downMs()) : ""))
                            .orElse("no data");
        }
    }

    static UptimeRow of(PublicSnapshot.Shown check, ZoneId zone, long nowMs) {
        List<Downtime> periods = new ArrayList<>(
                Downtime.latest(PublicSnapshot.DAYS, Downtime.Period.DAY, zone, check.outages(), nowMs));
        Collections.reverse(periods);
        List<Day> days = periods.stream()
                .map(day -> new Day(
                        LocalDate.ofInstant(Instant.ofEpochMilli(day.startMs()), zone),
                        Optional.of(day).filter(known -> known.endMs() > check.knownFromMs())))
                .toList();
        long endMs = periods.get(periods.size() - 1).endMs();
        Optional<Downtime> total = days.stream()
                .flatMap(day -> day.downtime().stream())
                .findFirst()
                .map(first -> Downtime.between(first.startMs(), endMs, check.outages()));
        return new UptimeRow(check.name(), check.status(), days, total);
    }

    public String summary() {
        return total.map(known -> known.uptimePercent() + " uptime").orElse("No data yet");
    }

    public List<Day> badDays() {
        return days.stream().filter(Day::hadDowntime).toList();
    }
}
