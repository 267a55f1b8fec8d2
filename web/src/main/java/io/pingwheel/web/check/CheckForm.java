package io.pingwheel.web.check;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Durations;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.KeywordFilter;
import io.pingwheel.core.check.Monitor;
import io.pingwheel.core.check.Slugs;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.check.Tuning;
import io.pingwheel.core.net.StatusCodes;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.schedule.InvalidScheduleException;
import io.pingwheel.core.schedule.Schedule;
import io.pingwheel.core.schedule.Zones;
import io.pingwheel.web.page.Form;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns a check's settings into the editor's fields, and those into a request of the API. Both use the same names. */
public final class CheckForm {
    /** The names of all time zones, in order. */
    public static final List<String> ZONES = ZoneId.getAvailableZoneIds().stream()
            .flatMap(name -> Zones.find(name).stream())
            .map(ZoneId::getId)
            .distinct()
            .sorted()
            .toList();

    private static final List<String> TEXTS = List.of("name", "start_kw", "success_kw", "failure_kw");
    private static final List<String> FLAGS = List.of(
            "manual_resume",
            "filter_subject",
            "filter_body",
            "filter_http_body",
            "filter_default_fail",
            "expect_first_ping");
    private static final List<String> OPTIONAL_DURATIONS =
            List.of("run_timeout", "max_duration", "min_duration", "early_tolerance", "remind_every");

    private final Form form;

    /** Reading a field that is wrong notes that in the form. */
    CheckForm(Form form) {
        this.form = form;
    }

    /** All fields but the channels and the parent. An optional rule that is not set stays empty. */
    static Form filled(CheckSettings settings) {
        CheckRules rules = settings.rules();
        Timing timing = rules.timing();
        KeywordFilter filter = rules.filter();
        Tuning tuning = rules.tuning();
        Monitor monitor = Objects.requireNonNullElse(rules.monitor(), Monitor.BLANK);
        String kind = timing.schedule() == null ? "period" : "schedule";
        return new Form()
                .set("monitor.url", monitor.url())
                .set("monitor.interval", Durations.print(monitor.intervalSeconds()))
                .set("monitor.timeout", Durations.print(monitor.timeoutSeconds()))
                .set("monitor.method", monitor.method().name())
                .set("monitor.statuses", monitor.statuses().toString())
                .set("monitor.contains", monitor.contains())
                .set("monitor.certificate_days", unless(monitor.certificateDays(), 0))
                .set("name", settings.name())
                .set("slug", settings.slug())
                .set("tags", settings.tags())
                .set("desc", settings.description())
                .set("kind", rules.monitor() == null ? kind : "monitor")
                .set("timeout", Durations.print(timing.timeoutSeconds()))
                .set(
                        "schedule",
                        timing.schedule() == null ? "" : timing.schedule().text())
                .set("tz", timing.zone().getId())
                .set("grace", Durations.print(timing.graceSeconds()))
                .set("manual_resume", rules.manualResume())
                .set("expect_first_ping", tuning.expectFirstPing())
                .set("methods", rules.postOnly())
                .set("start_kw", filter.startKeywords())
                .set("success_kw", filter.successKeywords())
                .set("failure_kw", filter.failureKeywords())
                .set("filter_subject", filter.inSubject())
                .set("filter_body", filter.inMailBody())
                .set("filter_http_body", filter.inHttpBody())
                .set("filter_default_fail", filter.failByDefault())
                .set("failure_threshold", unless(tuning.failureThreshold(), 1))
                .set("recovery_threshold", unless(tuning.recoveryThreshold(), 1))
                .set("history", unless(tuning.history(), 0))
                .set("run_timeout", ifSet(tuning.runTimeoutSeconds()))
                .set("max_duration", ifSet(tuning.maxDurationSeconds()))
                .set("min_duration", ifSet(tuning.minDurationSeconds()))
                .set("early_tolerance", ifSet(tuning.earlyToleranceSeconds()))
                .set("remind_every", ifSet(tuning.remindEverySeconds()))
                .set(
                        "success_exit_codes",
                        tuning.successExitCodes().stream().map(String::valueOf).collect(Collectors.joining(", ")));
    }

    /** A refusal may name a second field, which the form knows by its label. */
    static Throwable inTheFormsWords(Throwable failure) {
        return failure instanceof Refusal refusal
                ? new Refusal(
                        refusal.kind(),
                        refusal.field(),
                        refusal.reason()
                                .replace("than max_duration", "than “Slow after”")
                                .replace("than run_timeout", "than the time limit")
                                .replace("with a timeout", "with a period"))
                : failure;
    }

    /** All members but {@code depends_on}. It is of use only if the form then has no errors. */
    JsonObject request() {
        JsonObject request = new JsonObject();
        TEXTS.forEach(name -> request.put(name, form.text(name)));
        FLAGS.forEach(name -> request.put(name, form.isOn(name)));
        request.put("slug", slug())
                .put("tags", form.text("tags").replaceAll("\\s+", " "))
                .put("desc", form.raw("desc"))
                .put("methods", form.isOn("methods") ? "POST" : "")
                .put("channels", String.join(",", form.all("channels")));
        if (form.text("kind").equals("monitor")) {
            request.put("monitor", monitor());
        } else {
            Timing timing = timing();
            request.putNull("monitor")
                    .put("grace", timing.graceSeconds())
                    .put("tz", timing.zone().getId());
            if (timing.schedule() == null) {
                request.put("timeout", timing.timeoutSeconds());
            } else {
                request.put("schedule", timing.schedule().text());
            }
        }
        OPTIONAL_DURATIONS.forEach(name -> request.put(name, seconds(name, 0).orElse(null)));
        return request.put("failure_threshold", number("failure_threshold", Tuning.THRESHOLD_MAX))
                .put("recovery_threshold", number("recovery_threshold", Tuning.THRESHOLD_MAX))
                .put("history", number("history", Tuning.HISTORY_MAX))
                .put("success_exit_codes", exitCodes());
    }

    /** A field that is empty or wrong has its default. */
    Timing timing() {
        boolean scheduled = form.text("kind").equals("schedule");
        Schedule schedule = scheduled ? schedule() : null;
        Optional<Integer> timeoutSeconds = scheduled ? Optional.empty() : seconds("timeout", 1);
        return new Timing(
                timeoutSeconds.orElse(Timing.DEFAULT.timeoutSeconds()),
                seconds("grace", 0).orElse(Timing.DEFAULT.graceSeconds()),
                zone(),
                schedule);
    }

    private JsonObject monitor() {
        Monitor usual = Monitor.BLANK;
        String url = form.text("monitor.url");
        if (url.isEmpty()) {
            form.fail("monitor.url", "Write the URL to poll.");
        }
        int timeoutSeconds = seconds("monitor.timeout", 1).orElse(usual.timeoutSeconds());
        if (timeoutSeconds > Monitor.TIMEOUT_SECONDS_MAX) {
            form.fail("monitor.timeout", "This must be at most " + Durations.print(Monitor.TIMEOUT_SECONDS_MAX) + ".");
        }
        return new JsonObject()
                .put("url", url.contains("://") ? url : "https://" + url)
                .put("interval", seconds("monitor.interval", 1).orElse(usual.intervalSeconds()))
                .put("timeout", timeoutSeconds)
                .put("method", form.text("monitor.method"))
                .put("statuses", new JsonArray(statuses().items()))
                .put("contains", form.text("monitor.contains"))
                .put(
                        "certificate_days",
                        Objects.requireNonNullElse(
                                number("monitor.certificate_days", Monitor.CERTIFICATE_DAYS_MAX), 0));
    }

    private StatusCodes statuses() {
        try {
            return form.text("monitor.statuses").isEmpty()
                    ? StatusCodes.SUCCESSFUL
                    : StatusCodes.parse(form.text("monitor.statuses"));
        } catch (IllegalArgumentException e) {
            form.fail("monitor.statuses", "Write statuses such as 200, 3xx or 200-399.");
            return StatusCodes.SUCCESSFUL;
        }
    }

    private String slug() {
        String slug = form.text("slug").toLowerCase(Locale.ROOT);
        if (!Slugs.hasValidCharacters(slug)) {
            form.fail("slug", "Use only a to z, digits, hyphens and underscores.");
        }
        return slug;
    }

    private @Nullable Schedule schedule() {
        if (form.text("schedule").isEmpty()) {
            form.fail("schedule", "Write a schedule, such as 30 3 * * * or Mon..Fri 09:00.");
            return null;
        }
        try {
            Schedule schedule = Schedule.parse(form.text("schedule"));
            if (schedule.everOccurs()) {
                return schedule;
            }
            form.fail("schedule", "This schedule names a date that does not exist.");
        } catch (InvalidScheduleException e) {
            form.fail("schedule", "This is no schedule: " + e.reason() + ".");
        }
        return null;
    }

    private ZoneId zone() {
        String typed = form.text("tz").replace(' ', '_');
        Optional<ZoneId> zone = Zones.find(
                ZONES.stream().filter(typed::equalsIgnoreCase).findFirst().orElse(typed));
        if (zone.isEmpty() && !typed.isEmpty()) {
            form.fail("tz", "Write the name of a time zone, such as Europe/Berlin.");
        }
        return zone.orElse(Timing.DEFAULT.zone());
    }

    private Optional<Integer> seconds(String name, int min) {
        Optional<Long> seconds = Durations.parseSeconds(form.text(name));
        Optional<Long> allowed = seconds.filter(value -> value >= min && value <= Timing.SECONDS_MAX);
        if (allowed.isEmpty() && !form.text(name).isEmpty()) {
            form.fail(
                    name,
                    seconds.isEmpty()
                            ? "Write a duration, such as 90s, 1h30m or 1 day."
                            : "This must be from " + Durations.print(min) + " to " + Durations.print(Timing.SECONDS_MAX)
                                    + ".");
        }
        return allowed.map(Long::intValue);
    }

    private @Nullable Integer number(String name, int max) {
        Optional<Integer> number = within(form.text(name), 1, max);
        if (number.isEmpty() && !form.text(name).isEmpty()) {
            form.fail(name, "Write a number from 1 to " + max + ".");
        }
        return number.orElse(null);
    }

    private JsonArray exitCodes() {
        JsonArray codes = new JsonArray();
        String name = "success_exit_codes";
        Pattern.compile("[^\\s,;]+").matcher(form.text(name)).results().forEach(item -> within(
                        item.group(), 0, Ping.EXIT_STATUS_MAX)
                .ifPresentOrElse(
                        codes::add,
                        () -> form.fail(name, "Write numbers from 0 to " + Ping.EXIT_STATUS_MAX + ", such as 1, 24.")));
        return codes;
    }

    private static Optional<Integer> within(String text, int min, int max) {
        return Optional.of(text)
                .filter(digits -> digits.matches("\\d{1,9}"))
                .map(Integer::valueOf)
                .filter(number -> number >= min && number <= max);
    }

    private static String unless(int value, int unset) {
        return value == unset ? "" : String.valueOf(value);
    }

    private static String ifSet(int seconds) {
        return seconds == 0 ? "" : Durations.print(seconds);
    }
}
