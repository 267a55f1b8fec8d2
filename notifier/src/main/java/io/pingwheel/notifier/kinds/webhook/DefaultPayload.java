package io.pingwheel.notifier.kinds.webhook;

import io.pingwheel.core.ApiTime;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.notifier.channel.Message;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;

/** The body of a webhook that has no template. */
public final class DefaultPayload {
    private DefaultPayload() {}

    public static JsonObject of(Message message) {
        JsonObject json = new JsonObject()
                .put("event", message.topic().event())
                .put("id", message.id().toString())
                .put("project", message.project());
        if (message.topic() instanceof Message.OfCheck check) {
            Alert alert = check.alert();
            CheckSettings settings = check.settings();
            json.put(
                            "check",
                            new JsonObject()
                                    .put("id", check.key())
                                    .put("name", settings.name())
                                    .put("slug", settings.slug())
                                    .put("status", alert.event() == AlertEvent.DOWN ? "down" : "up")
                                    .put("tags", new JsonArray(settings.tagList()))
                                    .put("description", message.description().withLinks())
                                    .put("schedule", check.schedule()))
                    .put("last_success", ApiTime.orNull(alert.lastSuccessMs()))
                    .put("exit_status", alert.exitStatus() == Ping.NO_EXIT_STATUS ? null : alert.exitStatus())
                    .put("output", message.output());
        } else if (message.topic() instanceof Message.OfChannel channel) {
            json.put("channel", JsonObject.of("id", channel.uuid().toString(), "name", channel.name()));
        }
        return json.put("timestamp", ApiTime.seconds(message.atMs()))
                .put("message", message.title() + ". " + message.text())
                .put("url", message.link());
    }
}
