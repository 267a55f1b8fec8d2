package io.pingwheel.core.schedule;

import io.pingwheel.core.Millis;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import org.jspecify.annotations.Nullable;

/**
 * One line of a schedule in either syntax: times on the wall clock, and what becomes of them when that clock is changed.
 *
 * @param ownZone the zone that the line itself names
 */
record Recurrence(Dates dates, Times times, ClockChange onClockChange, @Nullable ZoneId ownZone) {
    /** Ends the search for a time that the clock skips year after year. */
    private static final int SKIPS_MAX = 50;

    /** What happens to a time that the clock skips or repeats. */
    enum ClockChange {
        /** A skipped time occurs as the gap ends, and a repeated one in the first pass: cron at a fixed time. */
        EXACTLY_ONCE,
        /** A skipped time is dropped, and a repeated one occurs in both passes: all other cron. */
        WHENEVER_SHOWN,
        /** A skipped time is dropped, and a repeated one occurs in the first pass: OnCalendar. */
        AT_MOST_ONCE
    }

    long nextAfter(long timeMs, ZoneId zone) {
        ZoneRules rules = (ownZone == null ? zone : ownZone).getRules();
        Instant after = Instant.ofEpochSecond(Math.floorDiv(timeMs, 1000));
        LocalDateTime shown = LocalDateTime.ofEpochSecond(after.getEpochSecond(), 0, rules.getOffset(after));
        LocalDateTime next = firstFrom(shown.plusSeconds(1));
        ZoneOffsetTransition overlap = rules.getTransition(shown);
        if (overlap == null) {
            return resolve(next, rules);
        }

        // The search starts in a repeated hour, where later on the clock need not mean later in time.
        LocalDateTime end = overlap.getDateTimeBefore();
        boolean inFirstPass = after.isBefore(overlap.getInstant());
        if (inFirstPass && next != null && next.isBefore(end)) {
            return millis(next, overlap.getOffsetBefore());
        }
        if (onClockChange == ClockChange.WHENEVER_SHOWN) {
            LocalDateTime again = inFirstPass ? firstFrom(overlap.getDateTimeAfter()) : next;
            if (again != null && again.isBefore(end)) {
                return millis(again, overlap.getOffsetAfter());
            }
        }
        return resolve(firstFrom(end), rules);
    }

    /** The first occurrence from a matching time on, for a clock that has yet to show that time. */
    private long resolve(@Nullable LocalDateTime match, ZoneRules rules) {
        LocalDateTime next = match;
        for (int skips = 0; next != null && skips <= SKIPS_MAX; skips++) {
            ZoneOffsetTransition change = rules.getTransition(next);
            if (change == null || change.isOverlap()) {
                return millis(next, change == null ? rules.getOffset(next) : change.getOffsetBefore());
            }
            if (onClockChange == ClockChange.EXACTLY_ONCE) {
                return Millis.ofSeconds(change.toEpochSecond());
            }
            next = firstFrom(change.getDateTimeAfter());
        }
        return Millis.NONE;
    }

    private @Nullable LocalDateTime firstFrom(LocalDateTime from) {
        LocalDate today = from.toLocalDate();
        LocalTime laterToday = times.firstFrom(from.toLocalTime());
        LocalDate date = dates.firstFrom(laterToday == null ? today.plusDays(1) : today);
        if (date == null) {
            return null;
        }
        return date.atTime(laterToday != null && date.equals(today) ? laterToday : times.first());
    }

    private static long millis(LocalDateTime time, ZoneOffset offset) {
        return Millis.ofSeconds(time.toEpochSecond(offset));
    }
}
