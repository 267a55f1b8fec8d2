package io.pingwheel.web.maintenance;

import io.pingwheel.control.maintenance.MaintenanceService;
import io.pingwheel.core.ApiTime;
import io.pingwheel.core.Durations;
import io.pingwheel.core.Moments;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.schedule.Zones;
import io.pingwheel.web.page.Form;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;

/** Turns a window into what its form shows, and what was typed into a request for {@link MaintenanceService}. */
final class WindowForm {
    private static final DateTimeFormatter LOCAL = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);
    private static final long MINUTE_MS = 60_000;

    private WindowForm() {}

    /** Without its check, which takes a query. */
    static Form of(Maintenance window, ZoneId zone) {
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

    /** Without its check. Mistakes are noted in the form. */
    static JsonObject request(Form form, ZoneId usualZone, long nowMs) {
        JsonObject request = JsonObject.of("name", form.text("name"), "tag", form.text("tag"), "check", "");
        if (!form.text("tag").isEmpty() && !form.text("check").isEmpty()) {
            form.fail("check", "Give a tag or a check, not both.");
        }
        Optional<ZoneId> zone = form.text("tz").isEmpty() ? Optional.of(usualZone) : Zones.find(form.text("tz"));
        if (zone.isEmpty()) {
            form.fail("tz", "This is not a time zone such as Europe/Riga.");
        } else if (form.text("schedule").isEmpty()) {
            once(form, zone.get(), nowMs, request);
        } else {
            recurring(form, zone.get(), request);
        }
        return request;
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

    private static void once(Form form, ZoneId zone, long nowMs, JsonObject request) {
        // The minute that the clock shows means now, and not tomorrow.
        Optional<Long> start = Moments.parseMs(
                form.text("start").isEmpty() ? "now" : form.text("start"), zone, nowMs, nowMs - MINUTE_MS);
        if (start.isEmpty()) {
            form.fail("start", "Write a time such as 22:00, tomorrow 3am or 2030-05-01 22:00.");
            return;
        }
        Optional<Long> end = seconds(form)
                .map(seconds -> start.get() + seconds * 1000)
                .or(() -> Moments.parseMs(form.text("end"), zone, nowMs, start.get() + 1));
        if (end.isEmpty()) {
            form.fail("end", "Write a duration such as 90 minutes, up to a year, or a time such as 06:00.");
        } else if (end.get() <= start.get()) {
            form.fail("end", "This must be after the start.");
        } else if (end.get() <= nowMs) {
            form.fail("end", "This has already passed.");
        } else {
            request.put("start", ApiTime.seconds(start.get())).put("end", ApiTime.seconds(end.get()));
        }
    }

    private static void recurring(Form form, ZoneId zone, JsonObject request) {
        if (!form.text("start").isEmpty()) {
            form.fail("start", "Leave this empty: the schedule says when a repeating window starts.");
        }
        seconds(form)
                .ifPresentOrElse(
                        seconds -> request.put("duration", seconds.intValue()),
                        () -> form.fail(
                                "end", "A repeating window needs a duration such as 90 minutes, up to a year."));
        request.put("schedule", form.text("schedule")).put("tz", zone.getId());
    }

    /** A number alone could be seconds, minutes or an hour of the day, so it is none of them. */
    private static Optional<Long> seconds(Form form) {
        return Optional.of(form.text("end"))
                .filter(text -> text.chars().anyMatch(Character::isLetter))
                .flatMap(Durations::parseSeconds)
                .filter(seconds -> seconds >= 1 && seconds <= Timing.SECONDS_MAX);
    }
}
