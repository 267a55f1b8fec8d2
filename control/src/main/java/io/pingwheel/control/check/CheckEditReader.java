package io.pingwheel.control.check;

import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.check.CheckField;
import io.pingwheel.core.check.CheckField.Group;
import io.pingwheel.core.check.CheckFields;
import io.pingwheel.core.check.Slugs;
import io.pingwheel.core.net.StatusCodes;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.schedule.InvalidScheduleException;
import io.pingwheel.core.schedule.Schedule;
import io.pingwheel.store.edit.UniqueField;
import io.pingwheel.store.postgres.Columns;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the API's request to create or update a check. */
public final class CheckEditReader {
    private static final List<String> MONITOR_KEYS =
            CheckFields.in(Group.MONITOR).stream().map(CheckField::key).toList();

    private CheckEditReader() {}

    /**
     * Throws {@link Refusal} for the first bad member.
     *
     * @param slugFollowsName as in versions 1 and 2 of the API
     */
    public static CheckEdit read(JsonObject json, boolean slugFollowsName) {
        JsonFields request = new JsonFields(json);
        Optional<String> channels = request.text("channels", CheckEdit.CHANNELS_LENGTH_MAX);
        JsonFields monitor = monitorMembers(request);
        Map<CheckField<?>, Object> values =
                CheckEdit.checked(field -> value(field, field.group() == Group.MONITOR ? monitor : request));
        if (slugFollowsName && values.get(CheckFields.NAME) instanceof String name) {
            values.computeIfAbsent(CheckFields.SLUG, slug -> Slugs.fromName(name));
        }
        return new CheckEdit(values, channels, unique(request));
    }

    /** The members of {@code monitor}, under the names by which refusals point at them. */
    private static JsonFields monitorMembers(JsonFields request) {
        JsonObject members = new JsonObject();
        if (!request.isNull("monitor")) {
            request.object("monitor").ifPresent(monitor -> {
                if (!MONITOR_KEYS.containsAll(monitor.fieldNames())) {
                    throw Refusal.invalid("monitor", "may hold only " + String.join(", ", MONITOR_KEYS));
                }
                monitor.forEach(member -> members.put("monitor." + member.getKey(), member.getValue()));
            });
        }
        return new JsonFields(members);
    }

    private static Optional<?> value(CheckField<?> field, JsonFields json) {
        String name = field.name();
        CheckField.Type type = field.type();
        if (!json.has(name)) {
            return Optional.empty();
        }
        if (field.group() == Group.TUNING && json.isNull(name)) {
            return Optional.of(field.defaultValue());
        }
        if (type instanceof CheckField.Seconds seconds) {
            return json.integer(name, seconds.min(), seconds.max());
        }
        if (type instanceof CheckField.Count count) {
            return json.integer(name, count.min(), count.max());
        }
        if (type instanceof CheckField.Choice choice) {
            return json.choice(name, Set.copyOf(choice.choices()));
        }
        return type instanceof CheckField.Line line
                ? json.text(name, line.lengthMax())
                : value(name, (CheckField.Simple) type, json);
    }

    private static Optional<?> value(String name, CheckField.Simple type, JsonFields json) {
        return switch (type) {
            case FLAG -> json.flag(name);
            case EXIT_CODES -> json.array(name).map(items -> exitCodes(name, items));
            case STATUSES -> json.array(name).map(items -> statuses(name, items));
            case ZONE -> json.zone(name);
            case SCHEDULE -> Optional.of(json.text(name, Schedule.LENGTH_MAX).map(text -> schedule(name, text)));
            case CHECK -> Optional.of(json.isNullOrEmpty(name) ? Optional.empty() : json.uuid(name));
            case MONITOR -> Optional.of(!json.isNull(name));
        };
    }

    private static List<Integer> exitCodes(String name, JsonArray items) {
        if (!items.stream()
                .allMatch(item -> item instanceof Integer code && code >= 0 && code <= Ping.EXIT_STATUS_MAX)) {
            throw Refusal.invalid(name, "may hold only numbers from 0 to " + Ping.EXIT_STATUS_MAX);
        }
        return items.stream().map(Integer.class::cast).distinct().sorted().toList();
    }

    private static StatusCodes statuses(String name, JsonArray items) {
        try {
            return StatusCodes.parse(items.stream().map(String::valueOf).toList());
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid(name, "is not valid: " + e.getMessage());
        }
    }

    /** Clients compare this reason with Healthchecks', so only the schedule's preview gives the cause. */
    private static Schedule schedule(String name, String text) {
        String reason = "is not a valid cron or OnCalendar expression";
        try {
            return Optional.of(Schedule.parse(text))
                    .filter(Schedule::everOccurs)
                    .orElseThrow(() -> Refusal.invalid(name, reason));
        } catch (InvalidScheduleException e) {
            throw Refusal.invalid(name, reason);
        }
    }

    /** The list counts only if the request gives every field in it. */
    private static Set<UniqueField> unique(JsonFields request) {
        Set<UniqueField> named = EnumSet.noneOf(UniqueField.class);
        for (Object item : request.array("unique").orElseGet(JsonArray::new)) {
            named.add(Arrays.stream(UniqueField.values())
                    .filter(field -> Columns.name(field).equals(item))
                    .findFirst()
                    .orElseThrow(() -> Refusal.invalid("an item in 'unique' has unexpected value")));
        }
        return named.stream().allMatch(field -> request.has(Columns.name(field))) ? named : Set.of();
    }
}
