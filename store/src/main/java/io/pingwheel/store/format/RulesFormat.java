package io.pingwheel.store.format;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.pingwheel.core.Uuids;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.KeywordFilter;
import io.pingwheel.core.check.Monitor;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.check.Tuning;
import io.pingwheel.core.net.StatusCodes;
import io.pingwheel.core.schedule.Schedule;
import io.pingwheel.store.FailureLog;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A check's rules as they are stored: JSON without the members that have their default. The names and defaults are spelled out
 * here instead of being taken from the table of fields, so that a change to the API cannot change what a stored row means.
 */
public final class RulesFormat {
    private static final Logger LOG = LoggerFactory.getLogger(RulesFormat.class);
    private static final int SHARED_MAX = 20_000;

    /** Most checks have the same rules as many others, so each text is parsed once and its result shared. */
    private static final Cache<String, CheckRules> SHARED = Caffeine.newBuilder()
            .maximumSize(SHARED_MAX)
            .executor(Runnable::run)
            .build();

    /** Checks whose rules differ still tend to have the same few schedules. */
    private static final Cache<String, Schedule> SHARED_SCHEDULES = Caffeine.newBuilder()
            .maximumSize(SHARED_MAX)
            .executor(Runnable::run)
            .build();

    private RulesFormat() {}

    public static String encode(CheckRules rules) {
        Timing timing = rules.timing();
        KeywordFilter filter = rules.filter();
        JsonObject json =
                new JsonObject().put("timeout", timing.timeoutSeconds()).put("grace", timing.graceSeconds());
        Schedule schedule = timing.schedule();
        putUnless(json, "schedule", schedule == null ? "" : schedule.text(), "");
        putUnless(json, "tz", timing.zone().getId(), "UTC");
        putUnless(json, "manual_resume", rules.manualResume(), false);
        putUnless(json, "methods", rules.postOnly() ? "POST" : "", "");
        putUnless(json, "start_kw", filter.startKeywords(), "");
        putUnless(json, "success_kw", filter.successKeywords(), "");
        putUnless(json, "failure_kw", filter.failureKeywords(), "");
        putUnless(json, "filter_subject", filter.inSubject(), false);
        putUnless(json, "filter_body", filter.inMailBody(), false);
        putUnless(json, "filter_http_body", filter.inHttpBody(), false);
        putUnless(json, "filter_default_fail", filter.failByDefault(), false);
        if (rules.monitor() != null) {
            json.put("monitor", monitorJson(rules.monitor()));
        }
        return json.mergeIn(tuningJson(rules.tuning())).encode();
    }

    public static CheckRules decode(String text) {
        return SHARED.get(text, key -> decode(new JsonObject(key)));
    }

    /** One check's unreadable rules must not hold up the others, and an alert is safer than silence. */
    public static CheckRules decodeOrDefault(long checkId, String text) {
        try {
            return decode(text);
        } catch (RuntimeException e) {
            LOG.error("Check {} gets default rules, since its own cannot be read: {}", checkId, FailureLog.describe(e));
            return CheckRules.DEFAULT;
        }
    }

    private static CheckRules decode(JsonObject json) {
        String schedule = json.getString("schedule");
        Timing timing = new Timing(
                json.getInteger("timeout", Timing.DEFAULT.timeoutSeconds()),
                json.getInteger("grace", Timing.DEFAULT.graceSeconds()),
                ZoneId.of(json.getString("tz", "UTC")),
                schedule == null ? null : SHARED_SCHEDULES.get(schedule, Schedule::parse));
        KeywordFilter filter = keywords(json);
        return new CheckRules(
                timing,
                json.getBoolean("manual_resume", false),
                json.getString("methods", "").equals("POST"),
                filter.equals(KeywordFilter.NONE) ? KeywordFilter.NONE : filter,
                tuning(json),
                json.containsKey("monitor") ? monitor(json.getJsonObject("monitor")) : null);
    }

    private static JsonObject monitorJson(Monitor monitor) {
        List<Object> statuses = monitor.statuses().items().stream()
                .<Object>map(item -> item.matches("\\d+") ? Integer.valueOf(item) : item)
                .toList();
        return new JsonObject()
                .put("url", monitor.url())
                .put("interval", monitor.intervalSeconds())
                .put("method", monitor.method().name())
                .put("statuses", new JsonArray(statuses))
                .put("contains", monitor.contains())
                .put("timeout", monitor.timeoutSeconds())
                .put("certificate_days", monitor.certificateDays());
    }

    private static Monitor monitor(JsonObject json) {
        return new Monitor(
                json.getString("url"),
                json.getInteger("interval"),
                Monitor.Method.valueOf(json.getString("method")),
                StatusCodes.parse(json.getJsonArray("statuses").stream()
                        .map(String::valueOf)
                        .toList()),
                json.getString("contains"),
                json.getInteger("timeout"),
                json.getInteger("certificate_days"));
    }

    /** From stored rules, or from a check as the API shows it. */
    public static KeywordFilter keywords(JsonObject json) {
        return new KeywordFilter(
                json.getString("start_kw", ""),
                json.getString("success_kw", ""),
                json.getString("failure_kw", ""),
                json.getBoolean("filter_subject", false),
                json.getBoolean("filter_body", false),
                json.getBoolean("filter_http_body", false),
                json.getBoolean("filter_default_fail", false));
    }

    private static JsonObject tuningJson(Tuning tuning) {
        JsonObject json = new JsonObject();
        putUnless(json, "failure_threshold", tuning.failureThreshold(), 1);
        putUnless(json, "recovery_threshold", tuning.recoveryThreshold(), 1);
        putUnless(json, "run_timeout", tuning.runTimeoutSeconds(), 0);
        putUnless(json, "max_duration", tuning.maxDurationSeconds(), 0);
        putUnless(json, "min_duration", tuning.minDurationSeconds(), 0);
        putUnless(json, "success_exit_codes", tuning.successExitCodes(), List.of());
        putUnless(json, "early_tolerance", tuning.earlyToleranceSeconds(), 0);
        putUnless(json, "remind_every", tuning.remindEverySeconds(), 0);
        putUnless(json, "depends_on", Objects.toString(tuning.dependsOn(), ""), "");
        putUnless(json, "history", tuning.history(), 0);
        putUnless(json, "expect_first_ping", tuning.expectFirstPing(), false);
        return json;
    }

    private static Tuning tuning(JsonObject json) {
        Tuning tuning = new Tuning(
                json.getInteger("failure_threshold", 1),
                json.getInteger("recovery_threshold", 1),
                json.getInteger("run_timeout", 0),
                json.getInteger("max_duration", 0),
                json.getInteger("min_duration", 0),
                json.getJsonArray("success_exit_codes", new JsonArray()).stream()
                        .map(Integer.class::cast)
                        .toList(),
                json.getInteger("early_tolerance", 0),
                json.getInteger("remind_every", 0),
                Uuids.parse(json.getString("depends_on", "")),
                json.getInteger("history", 0),
                json.getBoolean("expect_first_ping", false));
        return tuning.equals(Tuning.NONE) ? Tuning.NONE : tuning;
    }

    private static <T> void putUnless(JsonObject json, String name, T value, T omitted) {
        if (!value.equals(omitted)) {
            json.put(name, value);
        }
    }
}
