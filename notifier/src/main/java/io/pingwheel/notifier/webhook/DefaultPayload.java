package io.pingwheel.notifier.webhook;

import io.pingwheel.core.ApiTime;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.notifier.channel.Notice;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;

/** The body of a webhook that has no template. */
final class DefaultPayload {
    private DefaultPayload() {}

    static JsonObject of(Notice notice) {
        Alert alert = notice.alert();
        CheckSettings check = notice.check();
        return new JsonObject()
                .put("event", alert.event().wireName())
                .put("id", notice.id().toString())
                .put(
                        "check",
                        new JsonObject()
                                .put("id", notice.checkKey())
                                .put("name", check.name())
                                .put("slug", check.slug())
                                .put("status", alert.event() == AlertEvent.DOWN ? "down" : "up")
                                .put("tags", new JsonArray(check.tagList())))
                .put("timestamp", ApiTime.seconds(alert.atMs()))
                .put("message", notice.headline() + ". " + notice.reason())
                .put("last_success", ApiTime.orNull(alert.lastSuccessMs()))
                .put("exit_status", alert.exitStatus() == Ping.NO_EXIT_STATUS ? null : alert.exitStatus())
                .put("output", notice.output());
    }
}
