package io.pingwheel.web.api;

import io.pingwheel.core.check.CheckField;
import io.pingwheel.core.check.CheckField.Group;
import io.pingwheel.core.check.CheckFields;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.schedule.Schedule;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Describes a check's fields as the properties of an OpenAPI schema. */
final class CheckSchema {
    private CheckSchema() {}

    static JsonObject properties() {
        return properties(CheckFields.all().stream()
                .filter(field -> field.group() != Group.MONITOR)
                .toList());
    }

    private static JsonObject properties(List<CheckField<?>> fields) {
        JsonObject properties = new JsonObject();
        for (CheckField<?> field : fields) {
            JsonObject schema = schema(field.type());
            if (field == CheckFields.SLUG) {
                schema.put("pattern", "^[a-z0-9_-]*$");
            }
            if (field.group() == Group.TUNING) {
                schema.put("nullable", true);
            }
            if (!field.description().isEmpty()) {
                schema.put("description", field.description());
            } else if (field.group() == Group.MONITOR) {
                schema.put("default", field.defaultValue());
            }
            properties.put(field.key(), schema);
        }
        return properties;
    }

    private static JsonObject schema(CheckField.Type type) {
        if (type instanceof CheckField.Line line) {
            return typed("string").put("maxLength", line.lengthMax());
        }
        if (type instanceof CheckField.Seconds seconds) {
            return integer(seconds.min(), seconds.max());
        }
        if (type instanceof CheckField.Count count) {
            return integer(count.min(), count.max());
        }
        if (type instanceof CheckField.Choice choice) {
            return typed("string").put("enum", new JsonArray(choice.choices()));
        }
        return switch ((CheckField.Simple) type) {
            case FLAG -> typed("boolean");
            case EXIT_CODES -> typed("array").put("items", integer(0, Ping.EXIT_STATUS_MAX));
            case STATUSES ->
                typed("array").put("items", JsonObject.of("oneOf", JsonArray.of(typed("integer"), typed("string"))));
            case ZONE, CHECK -> typed("string");
            case SCHEDULE -> typed("string").put("maxLength", Schedule.LENGTH_MAX);
            case MONITOR ->
                typed("object").put("nullable", true).put("properties", properties(CheckFields.in(Group.MONITOR)));
        };
    }

    private static JsonObject integer(int min, int max) {
        return typed("integer").put("minimum", min).put("maximum", max);
    }

    private static JsonObject typed(String type) {
        return JsonObject.of("type", type);
    }
}
