package io.pingwheel.core.report;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneId;

/** How often an account gets a report. It is due at 08:00 in the account's zone, on Monday or the first of the month. */
public enum ReportPeriod {
    WEEKLY(Period.ofWeeks(1)),
    MONTHLY(Period.ofMonths(1));

    private static final LocalTime DUE_AT = LocalTime.of(8, 0);
    private static final Duration RETRY_FIRST = Duration.ofMinutes(10);
    private static final int DOUBLINGS_MAX = 5;

    private final Period length;

    /** Whole days, from the first until before the end. */
    public record Span(LocalDate first, LocalDate end, ZoneId zone) {
        public long startMs() {
            return first.atStartOfDay(zone).toInstant().toEpochMilli();
        }

        public long endMs() {
            return end.atStartOfDay(zone).toInstant().toEpochMilli();
        }
    }

    ReportPeriod(Period length) {
        this.length = length;
    }

    /** The latest period whose report is due. */
    public Span last(ZoneId zone, long nowMs) {
        LocalDate today = LocalDate.ofInstant(Instant.ofEpochMilli(nowMs), zone);
        LocalDate begun = this == WEEKLY ? today.with(DayOfWeek.MONDAY) : today.withDayOfMonth(1);
        LocalDate end = dueMs(begun, zone) <= nowMs ? begun : begun.minus(length);
        return new Span(end.minus(length), end, zone);
    }

    /** Always after {@code nowMs}. */
    public long nextDueMs(ZoneId zone, long nowMs) {
        return dueMs(last(zone, nowMs).end().plus(length), zone);
    }

    /** How long to wait before another attempt, when this many came before the present one. */
    public static long retryDelayMs(int attemptsBefore) {
        return RETRY_FIRST.toMillis() << Math.min(attemptsBefore, DOUBLINGS_MAX);
    }

    private static long dueMs(LocalDate day, ZoneId zone) {
        return day.atTime(DUE_AT).atZone(zone).toInstant().toEpochMilli();
    }
}
