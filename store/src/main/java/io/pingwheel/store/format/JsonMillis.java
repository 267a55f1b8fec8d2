package io.pingwheel.store.format;

import io.pingwheel.core.Millis;
import io.vertx.core.json.JsonObject;

/** In stored JSON, {@link Millis#NONE} is an absent member. */
final class JsonMillis {
    private JsonMillis() {}

    static JsonObject put(JsonObject json, String name, long valueMs) {
        return valueMs == Millis.NONE ? json : json.put(name, valueMs);
    }

    static long get(JsonObject json, String name) {
        return json.getLong(name, Millis.NONE);
    }
}
