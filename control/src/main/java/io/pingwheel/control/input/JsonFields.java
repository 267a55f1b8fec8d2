package io.pingwheel.control.input;

import io.pingwheel.core.IsoTime;
import io.pingwheel.core.Text;
import io.pingwheel.core.Uuids;
import io.pingwheel.core.schedule.Zones;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.math.BigInteger;
import java.time.ZoneId;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** Reads the members of a request strictly, with Healthchecks' error texts. An absent member gives an empty result. */
public final class JsonFields {
    private final JsonObject json;

    public JsonFields(JsonObject json) {
        this.json = json;
    }

    public Set<String> names() {
        return json.fieldNames();
    }

    public boolean has(String name) {
        return json.containsKey(name);
    }

    public Optional<String> text(String name, int lengthMax) {
        return typed(name, String.class, "a string").map(text -> requireText(name, text, lengthMax));
    }

    /** Refuses a text that is too long, or that the database cannot store. */
    public static String requireText(String name, String text, int lengthMax) {
        if (Text.length(text) > lengthMax) {
            throw Refusal.invalid(name, "is too long");
        }
        if (!Text.isStorable(text)) {
            throw Refusal.invalid(name, "has a NUL character or half of a surrogate pair");
        }
        return text;
    }

    public boolean isNull(String name) {
        return has(name) && json.getValue(name) == null;
    }

    public boolean isNullOrEmpty(String name) {
        return isNull(name) || "".equals(json.getValue(name));
    }

    /** An ISO 8601 time, in the given zone if it has no offset. */
    public Optional<Long> time(String name, ZoneId zone) {
        return typed(name, String.class, "a string").map(text -> IsoTime.parse(text, zone)
                .orElseThrow(() -> Refusal.invalid(name, "is not a time such as 2025-05-01T12:00:00Z"))
                .toEpochMilli());
    }

    public Optional<ZoneId> zone(String name) {
        return typed(name, String.class, "a string")
                .map(text -> Zones.find(text).orElseThrow(() -> Refusal.invalid(name, "is not a valid timezone")));
    }

    public Optional<Boolean> flag(String name) {
        return typed(name, Boolean.class, "a boolean");
    }

    public Optional<Integer> integer(String name, int min, int max) {
        return longInteger(name, min, max).map(Long::intValue);
    }

    /** The bounds must be below 2 to the power of 53. */
    public Optional<Long> longInteger(String name, long min, long max) {
        // Healthchecks takes a boolean for 0 or 1, which is below all of its ranges.
        if (json.getValue(name) instanceof Boolean) {
            throw Refusal.invalid(name, "is too small");
        }
        return typed(name, Number.class, "a number").map(number -> {
            if (!(number instanceof Integer || number instanceof Long || number instanceof BigInteger)) {
                throw Refusal.invalid(name, "is not a number");
            }
            if (number.doubleValue() < min || number.doubleValue() > max) {
                throw Refusal.invalid(name, number.doubleValue() < min ? "is too small" : "is too large");
            }
            return number.longValue();
        });
    }

    public Optional<UUID> uuid(String name) {
        return typed(name, String.class, "a string").map(text -> Optional.ofNullable(Uuids.parse(text.strip()))
                .orElseThrow(() -> Refusal.invalid(name, "is not a UUID")));
    }

    /** One of a few values. */
    public Optional<String> choice(String name, Set<String> choices) {
        if (!has(name)) {
            return Optional.empty();
        }
        if (json.getValue(name) instanceof String text && choices.contains(text)) {
            return Optional.of(text);
        }
        throw Refusal.invalid(name, "has unexpected value");
    }

    public Optional<JsonArray> array(String name) {
        return typed(name, JsonArray.class, "an array");
    }

    public Optional<JsonObject> object(String name) {
        return typed(name, JsonObject.class, "an object");
    }

    private <T> Optional<T> typed(String name, Class<T> type, String typeName) {
        if (!has(name)) {
            return Optional.empty();
        }
        Object value = json.getValue(name);
        if (!type.isInstance(value)) {
            throw Refusal.invalid(name, "is not " + typeName);
        }
        return Optional.of(type.cast(value));
    }
}
