package io.pingwheel.app.release;

import io.vertx.core.json.JsonObject;
import java.util.Map;
import java.util.Set;

/**
 * All that an upgrade is meant to change in the fixture of release 1. Whoever adds a change to a row makes sure that a
 * process of that release can read the new value, or else raises the migration's oldest release.
 */
final class IntendedChanges {
    private static final String NULL = "\\N";
    private static final Set<String> SNOOZED_OUTAGES = Set.of("told-then-snoozed", "failed-in-snooze");

    private IntendedChanges() {}

    /** Turns a released row, with its values as {@code COPY} writes them, into what the migrations should leave. */
    static void toRow(String table, Map<String, String> row) {
        // V11 mutes the news of failing channels wherever that of disabled ones was muted.
        if (table.equals("channels") && row.get("muted_events").contains("channel.disabled")) {
            row.put("muted_events", row.get("muted_events").replace("}", ",channel.failing}"));
        }
        // V12 gives a check that was paused after its failure the incident back.
        if (table.equals("check_states")
                && row.get("status").equals("paused")
                && row.get("extras").equals(NULL)
                && !row.get("last_ping_ms").equals(row.get("last_success_ms"))) {
            row.put("extras", "{\"incident_since_ms\": " + row.get("last_ping_ms") + "}");
        }
    }

    /** Turns the release's replies, by their paths, into what today's should contain. */
    static void toReplies(JsonObject replies) {
        for (Object item : replies.getJsonObject("checks/").getJsonArray("checks")) {
            JsonObject check = (JsonObject) item;
            // Release 1 kept an outage in a snooze as a count of failures. It is an outage, and so has a flip.
            if (SNOOZED_OUTAGES.contains(check.getString("slug"))) {
                check.remove("failures_in_a_row");
                replies.getJsonObject("checks/" + check.getString("uuid") + "/flips/")
                        .getJsonArray("flips")
                        .add(0, JsonObject.of("up", 0));
            }
        }
    }
}
