package io.pingwheel.app.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Client;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What the API says of a fixture's data while no notifier runs, in a form that depends on no port and no date. */
final class StoredReplies {
    /** Whether a recurring window is open depends on the day, and the mail relay's port is the test's. */
    private static final Set<String> CHANGING_MEMBERS = Set.of("active", "port");

    private StoredReplies() {}

    /** The replies by their paths below {@code /api/v3/}. */
    static JsonObject record(Client client) {
        awaitStreams(client);
        List<String> paths = new ArrayList<>(List.of("project/", "checks/", "maintenance/", "status-pages/"));
        for (JsonObject check : client.get("checks/").list("checks")) {
            paths.add("checks/" + check.getString("uuid") + "/pings/");
            paths.add("checks/" + check.getString("uuid") + "/flips/");
        }
        for (JsonObject channel : client.get("channels/").list("channels")) {
            paths.add("channels/" + channel.getString("id"));
            paths.add("channels/" + channel.getString("id") + "/deliveries");
        }
        for (JsonObject page : client.get("status-pages/").list("status_pages")) {
            paths.add("status-pages/" + page.getString("id") + "/incidents/");
        }
        JsonObject replies = new JsonObject();
        paths.forEach(path -> replies.put(path, fetch(client, path)));
        return replies;
    }

    /** Asks again for each recorded reply, and names every value that is gone or has changed. */
    static List<String> differences(JsonObject recorded, Client client) {
        awaitStreams(client);
        List<String> differences = new ArrayList<>();
        recorded.forEach(
                reply -> compare(reply.getKey(), reply.getValue(), fetch(client, reply.getKey()), differences));
        return differences;
    }

    /** A read gives up waiting after two seconds, and the shards may take longer to find their owner. */
    private static void awaitStreams(Client client) {
        Waits.until(() -> {
            assertThat(status(client, "in-stream")).isEqualTo("down");
            assertThat(status(client, "paused-in-stream")).isEqualTo("paused");
        });
    }

    private static String status(Client client, String slug) {
        return client.get("checks/?slug=" + slug).list("checks").get(0).getString("status");
    }

    private static JsonObject fetch(Client client, String path) {
        return new JsonObject(client.get(path).expect(200).text().replaceAll("127\\.0\\.0\\.1:\\d+", "127.0.0.1:PORT"));
    }

    /** A later release may add members, add words to a list such as a channel's events, and fill in a null. */
    private static void compare(String place, Object then, Object now, List<String> differences) {
        if (then instanceof JsonObject old && now instanceof JsonObject object) {
            for (String member : old.fieldNames()) {
                if (!object.containsKey(member)) {
                    differences.add(place + "." + member + " is missing");
                } else if (!CHANGING_MEMBERS.contains(member)) {
                    compare(place + "." + member, old.getValue(member), object.getValue(member), differences);
                }
            }
        } else if (then instanceof JsonArray old && now instanceof JsonArray array && old.size() == array.size()) {
            for (int i = 0; i < old.size(); i++) {
                compare(place + "[" + i + "]", old.getValue(i), array.getValue(i), differences);
            }
        } else if (then != null && !then.equals(now) && !hasMoreWords(then, now)) {
            differences.add(place + " was " + then + " and is " + now);
        }
    }

    private static boolean hasMoreWords(Object then, Object now) {
        return then instanceof JsonArray old
                && now instanceof JsonArray array
                && array.stream().allMatch(String.class::isInstance)
                && old.stream().allMatch(array::contains);
    }
}
