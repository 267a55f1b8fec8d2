package io.pingwheel.core.check;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How long a check was down in a period. Only the stored status down counts: new, paused and late are uptime.
 *
 * @param endMs exclusive, and in the future for a period that has not ended
 * @param outages how many touched the period; one that crosses a boundary counts on both sides
 */
public record Downtime(long startMs, long endMs, long downMs, int outages) {
    /** A spell of being down, until just before its end. */
    public record Outage(long startMs, long endMs) {}

    /** Periods of the calendar. Each starts at midnight, and a week on Monday. */
    public enum Period {
        DAY(ChronoUnit.DAYS),
        WEEK(ChronoUnit.WEEKS),
        MONTH(ChronoUnit.MONTHS);

        private final ChronoUnit unit;

        Period(ChronoUnit unit) {
            this.unit = unit;
        }

        /** The start of the period that is {@code back} periods before the present one. */
        public long startMs(int back, ZoneId zone, long nowMs) {
            LocalDate today = LocalDate.ofInstant(Instant.ofEpochMilli(nowMs), zone);
            LocalDate first =
                    switch (this) {
                        case DAY -> today;
                        case WEEK -> today.with(DayOfWeek.MONDAY);
                        case MONTH -> today.withDayOfMonth(1);
                    };
            return first.minus(back, unit).atStartOfDay(zone).toInstant().toEpochMilli();
        }
    }

    /**
     * Rebuilds the outages since {@code fromMs}, newest first, going backwards from the present status.
     *
     * @param flips the flips since {@code fromMs}, starting with the one that was recorded last
     */
    public static List<Outage> outages(Status present, List<Flip> flips, long fromMs, long nowMs) {
        List<Outage> outages = new ArrayList<>();
        Status status = present;
        long untilMs = nowMs;
        for (Flip flip : flips) {
            if (flip.from() != flip.to()) {
                // A flip may be dated before one that was recorded earlier, and no time may count twice.
                long sinceMs = Math.max(fromMs, Math.min(untilMs, flip.atMs()));
                if (status == Status.DOWN && untilMs > fromMs) {
                    outages.add(new Outage(sinceMs, untilMs));
                }
                status = flip.from();
                untilMs = sinceMs;
            }
        }
        if (status == Status.DOWN && untilMs > fromMs) {
            outages.add(new Outage(fromMs, untilMs));
        }
        return outages;
    }

    public static Downtime between(long startMs, long endMs, List<Outage> outages) {
        long downMs = 0;
        int count = 0;
        for (Outage outage : outages) {
            if (outage.startMs() < endMs && (outage.endMs() > startMs || outage.startMs() >= startMs)) {
                downMs += Math.min(endMs, outage.endMs()) - Math.max(startMs, outage.startMs());
                count++;
            }
        }
        return new Downtime(startMs, endMs, downMs, count);
    }

    /** The present period and those before it, newest first. */
    public static List<Downtime> latest(int count, Period period, ZoneId zone, List<Outage> outages, long nowMs) {
        return IntStream.range(0, count)
                .mapToObj(back ->
                        between(period.startMs(back, zone, nowMs), period.startMs(back - 1, zone, nowMs), outages))
                .toList();
    }

    /** The share of the whole period, from 0 to 1, even if the period has not ended. */
    public double uptime() {
        return 1 - (double) downMs / Math.max(1, endMs - startMs);
    }

    /** For example {@code 99.95%}. It is rounded down, so that only a period without downtime has {@code 100%}. */
    public String uptimePercent() {
        long lengthMs = endMs - startMs;
        return downMs == 0 ? "100%" : BigDecimal.valueOf((lengthMs - downMs) * 10_000 / lengthMs, 2) + "%";
    }
}
