package io.pingwheel.control.projectfile;

import io.pingwheel.core.Durations;
import io.pingwheel.core.check.CheckField;
import io.pingwheel.core.check.CheckField.Group;
import io.pingwheel.core.check.CheckFields;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.config.Node;
import io.pingwheel.core.ping.Ping;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads and writes a check's fields in a file. Both directions use the same lists, so that every export can be applied. */
final class CheckEntry {
    private static final int NUMBER_MAX = 999_999_999;
    private static final Map<String, CheckField<?>> FIELDS =
            byKey(Group.IDENTITY, Group.TIMING, Group.PINGS, Group.TUNING);
    private static final Map<String, CheckField<?>> MONITOR_FIELDS = byKey(Group.MONITOR);

    static final Set<String> KEYS = Stream.concat(FIELDS.keySet().stream(), Stream.of("channels", EntryKey.FIELD))
            .collect(Collectors.toSet());
    static final Set<String> MONITOR_KEYS = MONITOR_FIELDS.keySet();

    private CheckEntry() {}

    private static Map<String, CheckField<?>> byKey(Group... groups) {
        Map<String, CheckField<?>> fields = new LinkedHashMap<>();
        CheckFields.in(groups).forEach(field -> fields.put(field.key(), field));
        return fields;
    }

    /** The entry as a request of the API, without the members that refer to something else in the file. */
    static JsonObject request(Node.Mapping entry) {
        return request(entry, FIELDS, Set.of(CheckFields.DEPENDS_ON, CheckFields.MONITOR));
    }

    /** Without the URL, which may be a secret. */
    static JsonObject monitorRequest(Node.Mapping monitor) {
        return request(monitor, MONITOR_FIELDS, Set.of(CheckFields.MONITOR_URL));
    }

    private static JsonObject request(Node.Mapping entry, Map<String, CheckField<?>> fields, Set<CheckField<?>> apart) {
        JsonObject request = new JsonObject();
        entry.values().forEach((key, node) -> {
            CheckField<?> field = fields.get(key);
            if (field != null && !apart.contains(field) && !node.isEmpty()) {
                request.put(key, value(field, node));
            }
        });
        return request;
    }

    private static Object value(CheckField<?> field, Node node) {
        if (field.type() instanceof CheckField.Seconds) {
            return Requests.seconds(node);
        }
        if (field.type() instanceof CheckField.Count) {
            return node.integer(0, NUMBER_MAX);
        }
        if (field.type() instanceof CheckField.Choice) {
            return node.text().toUpperCase(Locale.ROOT);
        }
        if (!(field.type() instanceof CheckField.Simple simple)) {
            return field == CheckFields.TAGS && node instanceof Node.Sequence
                    ? String.join(" ", node.words())
                    : node.text();
        }
        return switch (simple) {
            case FLAG -> node.truth();
            case EXIT_CODES ->
                new JsonArray(node.words().stream()
                        .map(word -> new Node.Scalar(node.place(), word).integer(0, Ping.EXIT_STATUS_MAX))
                        .toList());
            case STATUSES -> new JsonArray(node.words());
            case SCHEDULE -> Requests.schedule(node);
            case ZONE, CHECK, MONITOR -> node.text();
        };
    }

    /** The fields that are set. The caller replaces the values of {@code depends_on} and {@code monitor}. */
    static Map<String, Object> members(CheckSettings settings) {
        Map<String, Object> members = members(FIELDS, settings);
        if (members.containsKey("schedule")) {
            members.remove("timeout");
        }
        return members;
    }

    static Map<String, Object> monitorMembers(CheckSettings settings) {
        return members(MONITOR_FIELDS, settings);
    }

    private static Map<String, Object> members(Map<String, CheckField<?>> fields, CheckSettings settings) {
        Map<String, Object> members = new LinkedHashMap<>();
        fields.forEach((key, field) -> {
            // A reader of the file wants to see a check's period and grace time, even if they are the defaults.
            if (!field.isDefaultIn(settings) || field == CheckFields.TIMEOUT || field == CheckFields.GRACE) {
                Object value = field.plainValueIn(settings);
                members.put(key, field.type() instanceof CheckField.Seconds ? Durations.print((Integer) value) : value);
            }
        });
        return members;
    }
}
