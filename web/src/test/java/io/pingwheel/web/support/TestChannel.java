package io.pingwheel.web.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.Waits;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.UUID;

/** One channel, as the API and the database show it. */
public record TestChannel(RunningSite server, Client client, String id) {
    public static TestChannel of(RunningSite server, Client client, String kind, JsonObject config) {
        return new TestChannel(server, client, client.createChannel(kind, config));
    }

    /** A kind whose only setting is its URL. */
    public static TestChannel of(RunningSite server, Client client, String kind, Receiver receiver) {
        return of(server, client, kind, JsonObject.of("url", receiver.url()));
    }

    /** Creates a check that has only this channel, and gives its UUID. */
    public String check(String name) {
        return client.createCheck("{'name': '" + name + "', 'channels': '" + id + "'}");
    }

    public JsonObject state() {
        return client.get("channels/" + id).expect(200).json();
    }

    /** Newest first. */
    public List<JsonObject> log() {
        return client.get("channels/" + id + "/deliveries").list("deliveries");
    }

    public void awaitLogged(int attempts) {
        Waits.until(() -> assertThat(log()).hasSizeGreaterThanOrEqualTo(attempts));
    }

    /** Waits until a member of the channel's reply has a value. */
    public void await(String member, Object value) {
        Waits.until(() -> assertThat(state().getMap()).containsEntry(member, value));
    }

    public Client.Reply post(String action, String json) {
        return client.post("channels/" + id + action, json);
    }

    /** Runs a statement in which {@code MINE} is the condition for this channel's rows. */
    public Object query(String statement) {
        return server.query(
                statement.replace("MINE", "channel_id = (SELECT id FROM channels WHERE uuid = $1)"),
                UUID.fromString(id));
    }

    /** Keeps notifiers away until the channel is edited or passes a test. */
    public void suspend() {
        Waits.until(() -> assertThat(query("UPDATE channel_lanes SET not_before = now() + interval '1 hour'"
                        + " WHERE MINE AND owner IS NULL RETURNING 1"))
                .isNotNull());
    }

    /** An edit ends every wait. */
    public void wake() {
        post("", "{}").expect(200);
    }
}
