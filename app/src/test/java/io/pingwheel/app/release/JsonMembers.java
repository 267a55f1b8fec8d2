package io.pingwheel.app.release;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Set;
import java.util.TreeSet;

/** Collects the members of JSON documents as entries such as {@code GET checks/ .checks[].name: string}. */
final class JsonMembers {
    private final Set<String> entries = new TreeSet<>();

    /** Adds all members at any depth. One that is null has no type. */
    void add(String label, JsonObject document) {
        document.forEach(member -> walk(label + " ." + member.getKey(), member.getValue()));
    }

    void addEntry(String entry) {
        entries.add(entry);
    }

    Set<String> entries() {
        return entries;
    }

    private void walk(String place, Object value) {
        if (value instanceof JsonObject object) {
            entries.add(place + ": object");
            object.forEach(member -> walk(place + "." + member.getKey(), member.getValue()));
        } else if (value instanceof JsonArray array) {
            entries.add(place + ": array");
            array.forEach(item -> walk(place + "[]", item));
        } else if (value == null) {
            entries.add(place);
        } else {
            entries.add(place
                    + (value instanceof String ? ": string" : value instanceof Boolean ? ": boolean" : ": number"));
        }
    }
}
