package io.pingwheel.web.api;

import io.pingwheel.core.ApiTime;
import io.pingwheel.core.Millis;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.CheckField;
import io.pingwheel.core.check.CheckField.Group;
import io.pingwheel.core.check.CheckFields;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.core.check.DisplayedStatus;
import io.pingwheel.core.check.Extras;
import io.pingwheel.core.check.Flip;
import io.pingwheel.core.check.MissedRun;
import io.pingwheel.core.check.Run;
import io.pingwheel.core.check.ScheduleHint;
import io.pingwheel.core.check.Status;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.RunDurations;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.core.schedule.Schedule;
import io.pingwheel.outbound.HttpUrl;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.project.Access;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** Writes checks and their history as one version of the API shows them to one kind of key. */
public record CheckJson(SiteRoot site, int version, Access access) {
    private static final List<CheckField<?>> IDENTITY_FIELDS = CheckFields.in(Group.IDENTITY);
    private static final List<CheckField<?>> PING_FIELDS = CheckFields.in(Group.PINGS, Group.ALIAS);
    private static final List<CheckField<?>> TUNING_FIELDS = CheckFields.in(Group.TUNING);
    private static final List<CheckField<?>> MONITOR_FIELDS = CheckFields.in(Group.MONITOR);

    public JsonObject check(Check check, long nowMs) {
        CheckSettings settings = check.settings();
        CheckRules rules = settings.rules();
        CheckState state = check.state();
        JsonObject json = new JsonObject();
        put(json, IDENTITY_FIELDS, settings);
        json.put("grace", rules.timing().graceSeconds())
                .put("n_pings", state.pingCount())
                .put("status", status(check, nowMs))
                .put("started", state.run() != null)
                .put("last_ping", ApiTime.orNull(state.lastPingMs()))
                .put("next_ping", ApiTime.orNull(state.graceStartMs()));
        put(json, PING_FIELDS, settings);
        json.put("badge_url", site.url() + "/b/2/" + check.badgeKey() + ".svg");
        if (state.lastDurationMs() != Millis.NONE) {
            json.put("last_duration", state.lastDurationMs() / 1000);
        }
        putTuning(json, settings);
        putExtras(json, state.extras());
        putUnless(json, "schedule_ended", check.hasScheduleEnded(nowMs), false);
        long unpolledMs = check.unpolledSinceMs(nowMs);
        if (unpolledMs != Millis.NONE) {
            json.put("not_polled_since", ApiTime.seconds(unpolledMs));
        }
        if (rules.monitor() != null) {
            // A path or query may hold a token.
            String url = access == Access.READ_ONLY
                    ? HttpUrl.parse(rules.monitor().url()).toString()
                    : rules.monitor().url();
            JsonObject monitor = new JsonObject();
            put(monitor, MONITOR_FIELDS, settings);
            json.put("monitor", monitor.put("url", url));
        }
        if (access == Access.READ_ONLY) {
            json.put("unique_key", UniqueKey.of(check.uuid()));
        } else {
            json.put("uuid", check.uuid().toString())
                    .put("ping_url", site.pingUrl(check.uuid()))
                    .put("update_url", url(check))
                    .put("pause_url", url(check) + "/pause")
                    .put("resume_url", url(check) + "/resume")
                    .put(
                            "channels",
                            check.channels().stream().map(UUID::toString).collect(Collectors.joining(",")));
        }
        Timing timing = rules.timing();
        Schedule schedule = timing.schedule();
        return schedule == null
                ? json.put("timeout", timing.timeoutSeconds())
                : json.put("schedule", schedule.text()).put("tz", timing.zone().getId());
    }

    /** How one check names another. A read-only key must not learn a UUID. */
    static String reference(UUID check, Access access) {
        return access == Access.READ_ONLY ? UniqueKey.of(check) : check.toString();
    }

    static JsonObject hint(ScheduleHint hint, CheckRules rules) {
        return JsonObject.of("offset", Math.round(hint.offsetMs() / 1000.0))
                .put("tz", hint.zone() == null ? null : hint.zone().getId())
                .put("text", hint.describe(rules.timing().zone()));
    }

    static JsonObject missedRun(MissedRun missed) {
        return JsonObject.of(
                        "type",
                        missed.unfinished() ? "unfinished" : "missed",
                        "date",
                        ApiTime.microseconds(missed.atMs()))
                .put(missed.unfinished() ? "started" : "due", ApiTime.seconds(missed.expectedMs()));
    }

    /** A check that sets none of these looks as it does in Healthchecks. */
    private void putTuning(JsonObject json, CheckSettings settings) {
        for (CheckField<?> field : TUNING_FIELDS) {
            if (!field.isDefaultIn(settings)) {
                json.put(field.key(), field.plainValueIn(settings));
            }
        }
        CheckFields.DEPENDS_ON.valueIn(settings).ifPresent(parent -> json.put("depends_on", reference(parent, access)));
    }

    private static void put(JsonObject json, List<CheckField<?>> fields, CheckSettings settings) {
        fields.forEach(field -> json.put(field.key(), field.plainValueIn(settings)));
    }

    private static void putExtras(JsonObject json, Extras extras) {
        putUnless(json, "failures_in_a_row", extras.failures(), 0);
        putUnless(json, "successes_in_a_row", extras.successes(), 0);
        putUnless(json, "alert_held", extras.held() != null, false);
        putUnless(
                json,
                "paused_until",
                extras.snooze() == null ? "" : ApiTime.seconds(extras.snooze().untilMs()),
                "");
    }

    private static <T> void putUnless(JsonObject json, String name, T value, T omitted) {
        if (!value.equals(omitted)) {
            json.put(name, value);
        }
    }

    List<JsonObject> pings(Check check, List<LoggedPing> log, Set<Long> droppedBodies) {
        long[] durationsMs = RunDurations.of(log);
        List<JsonObject> pings = new ArrayList<>();
        for (int i = 0; i < log.size(); i++) {
            LoggedPing logged = log.get(i);
            Ping ping = logged.ping();
            Origin origin = ping.origin();
            boolean dropped = droppedBodies.contains(logged.number());
            JsonObject json = new JsonObject()
                    .put("type", ping.signal() == Signal.IGNORED ? "ign" : Columns.name(ping.signal()))
                    .put("date", ApiTime.microseconds(logged.atMs()))
                    .put("n", logged.number())
                    .put("scheme", Columns.name(origin.scheme()))
                    .put("remote_addr", origin.address().isEmpty() ? null : origin.address())
                    .put("method", origin.method())
                    .put("ua", origin.userAgent())
                    .put("rid", ping.runId() == null ? null : ping.runId().toString())
                    .put(
                            "body_url",
                            logged.hasBody() && !dropped ? url(check) + "/pings/" + logged.number() + "/body" : null);
            putUnless(json, "body_dropped", dropped, false);
            if (durationsMs[i] != Millis.NONE) {
                json.put("duration", Math.round(durationsMs[i] / 10.0) / 100.0);
            }
            if (ping.exitStatus() != Ping.NO_EXIT_STATUS) {
                json.put("exit_status", ping.exitStatus());
            }
            pings.add(json);
        }
        return pings;
    }

    static JsonArray flips(List<Flip> flips) {
        return new JsonArray(flips.stream()
                .map(flip ->
                        JsonObject.of("timestamp", ApiTime.seconds(flip.atMs()), "up", flip.to() == Status.UP ? 1 : 0))
                .toList());
    }

    private String status(Check check, long nowMs) {
        Run run = check.state().run();
        boolean runningInTime =
                run != null && nowMs < run.startMs() + check.settings().rules().runLimitMs();
        if (version == 1 && runningInTime) {
            return "started";
        }
        // Clients know a snooze as a pause that has an end.
        return Columns.name(check.state().extras().snooze() == null ? check.displayed(nowMs) : DisplayedStatus.PAUSED);
    }

    private String url(Check check) {
        return site.url() + "/api/v" + version + "/checks/" + check.uuid();
    }
}
