package io.pingwheel.web.support;

import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads what a {@link Receiver} got. */
public final class Events {
    private Events() {}

    /** Each check's events in order of arrival, by its name. A repeat straight after its original counts once. */
    public static Map<String, List<String>> byCheck(List<Receiver.Received> received) {
        Map<String, List<String>> events = new HashMap<>();
        Map<String, String> lastIds = new HashMap<>();
        for (Receiver.Received each : received) {
            JsonObject json = each.json();
            String name = json.getJsonObject("check").getString("name");
            if (!json.getString("id").equals(lastIds.put(name, json.getString("id")))) {
                events.computeIfAbsent(name, key -> new ArrayList<>()).add(json.getString("event"));
            }
        }
        return events;
    }
}
