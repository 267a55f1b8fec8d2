package io.pingwheel.web.maintenance;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.control.maintenance.WindowSettings;
import io.pingwheel.core.ApiTime;
import io.pingwheel.core.Durations;
import io.pingwheel.core.IsoTime;
import io.pingwheel.core.Moments;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.schedule.Schedule;
import io.pingwheel.core.schedule.Zones;
import io.pingwheel.web.page.Form;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;

/**
 * The form of a maintenance window.
 *
 * @param userZone the zone of the times if the form names none
 */
record WindowForm(Form form, ZoneId userZone, long nowMs) {
    private static final DateTimeFormatter LOCAL = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);
    private static final long MINUTE_MS = 60_000;

    /** Fills in all but the check, whose name the caller has to look up. */
    static Form filledFrom(Maintenance window, ZoneId zone) {
        Form form = new Form().set("name", window.name()).set("tz", zone.getId());
        if (window.scope() instanceof Maintenance.Tagged tagged) {
            form.set("tag", tagged.tag());
        }
        if (window.when() instanceof Maintenance.Once once) {
            form.set("start", exact(once.startMs(), zone)).set("end", exact(once.endMs(), zone));
        } else if (window.when() instanceof Maintenance.Recurring recurring) {
            form.set("schedule", recurring.schedule().text())
                    .set("end", Durations.print(recurring.durationSeconds()))
                    .set("tz", recurring.zone().getId());
        }
        return form;
    }

    /** Notes in the form what cannot be understood, apart from the name of the check. */
    void noteMistakes() {
        if (!form.text("tag").isEmpty() && !form.text("check").isEmpty()) {
            form.fail("check", "Give a tag or a check, not both.");
        }
        if (zone().isEmpty()) {
            form.fail("tz", "This is not a time zone such as Europe/Riga.");
        } else if (form.text("schedule").isEmpty()) {
            noteMistakesInTimes();
        } else {
            if (!form.text("start").isEmpty()) {
                form.fail("start", "Leave this empty: the schedule says when a repeating window starts.");
            }
            if (seconds().isEmpty()) {
                form.fail("end", "A repeating window needs a duration such as 90 minutes, up to a year.");
            }
        }
    }

    /** Call this only if no mistake was noted. */
    WindowSettings settings(Optional<UUID> check) {
        String name = WindowSettings.parseName(form.text("name"));
        Maintenance.Scope scope = form.text("tag").isEmpty()
                ? check.<Maintenance.Scope>map(Maintenance.OneCheck::new).orElseGet(Maintenance.WholeProject::new)
                : WindowSettings.parseTag(form.text("tag"));
        if (form.text("schedule").isEmpty()) {
            long startMs = startMs().orElseThrow();
            long endMs = endMs(startMs).orElseThrow();
            return new WindowSettings(
                    name, scope, new Maintenance.Once(asInApi("start", startMs), asInApi("end", endMs)));
        }
        Schedule schedule = WindowSettings.parseSchedule(form.text("schedule"));
        int seconds = seconds().orElseThrow().intValue();
        return new WindowSettings(name, scope, new Maintenance.Recurring(schedule, zone().orElseThrow(), seconds));
    }

    static String local(long timeMs, ZoneId zone) {
        return LOCAL.format(Instant.ofEpochMilli(timeMs).atZone(zone)).replaceFirst(":00$", "");
    }

    /** In the hour that repeats when clocks go back, only the offset tells which time is meant. */
    private static String exact(long timeMs, ZoneId zone) {
        ZonedDateTime time = Instant.ofEpochMilli(timeMs).atZone(zone);
        return local(timeMs, zone)
                + (time.equals(time.withEarlierOffsetAtOverlap())
                        ? ""
                        : time.getOffset().getId());
    }

    private void noteMistakesInTimes() {
        Optional<Long> start = startMs();
        Optional<Long> end = start.flatMap(this::endMs);
        if (start.isEmpty()) {
            form.fail("start", "Write a time such as 22:00, tomorrow 3am or 2030-05-01 22:00.");
        } else if (end.isEmpty()) {
            form.fail("end", "Write a duration such as 90 minutes, up to a year, or a time such as 06:00.");
        } else if (end.get() <= start.get()) {
            form.fail("end", "This must be after the start.");
        } else if (end.get() <= nowMs) {
            form.fail("end", "This has already passed.");
        }
    }

    /** The API can only state whole seconds, in years of four digits. */
    private static long asInApi(String field, long timeMs) {
        return IsoTime.parse(ApiTime.seconds(timeMs), ZoneOffset.UTC)
                .orElseThrow(() -> Refusal.invalid(field, "is not a time such as 2025-05-01T12:00:00Z"))
                .toEpochMilli();
    }

    private Optional<ZoneId> zone() {
        return form.text("tz").isEmpty() ? Optional.of(userZone) : Zones.find(form.text("tz"));
    }

    /** The minute that the clock shows means today, although its first second has passed. */
    private Optional<Long> startMs() {
        String typed = form.text("start").isEmpty() ? "now" : form.text("start");
        return Moments.parseMs(typed, zone().orElseThrow(), nowMs, nowMs - MINUTE_MS);
    }

    private Optional<Long> endMs(long startMs) {
        return seconds()
                .map(seconds -> startMs + seconds * 1000)
                .or(() -> Moments.parseMs(form.text("end"), zone().orElseThrow(), nowMs, startMs + 1));
    }

    /** The end as a duration. A bare number is refused, because it could mean seconds, minutes or an hour of the day. */
    private Optional<Long> seconds() {
        return Optional.of(form.text("end"))
                .filter(text -> text.chars().anyMatch(Character::isLetter))
                .flatMap(Durations::parseSeconds)
                .filter(seconds -> seconds >= 1 && seconds <= Timing.SECONDS_MAX);
    }
}
