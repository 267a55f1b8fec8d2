package io.pingwheel.notifier.kinds.pagerduty;

import io.pingwheel.core.Text;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.notifier.channel.Links;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.TextLimits;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;

/** Writes events, without their routing key. PagerDuty has no markup, and a message is well within its limits. */
final class PagerDutyEvents {
    private static final int SUMMARY_LENGTH_MAX = 1024;

    private PagerDutyEvents() {}

    static JsonObject trigger(Message message, String downSeverity) {
        JsonObject details = JsonObject.of("Reason", message.text());
        message.facts().forEach(fact -> details.put(fact.label(), fact.value()));
        if (!message.output().isEmpty()) {
            details.put("Output", message.output());
        }
        if (!Links.isLinkable(message.link())) {
            details.put("Address", message.link());
        }
        String severity =
                switch (message.tone()) {
                    case DOWN -> downSeverity;
                    case WARNING -> "warning";
                    case UP, INFO -> "info";
                };
        JsonObject payload = new JsonObject()
                .put(
                        "summary",
                        TextLimits.start(Text.oneLine(message.title() + ": " + message.text()), SUMMARY_LENGTH_MAX))
                .put("source", "Pingwheel")
                .put("severity", severity)
                .put("timestamp", Instant.ofEpochMilli(message.atMs()).toString())
                .put("class", message.topic().event())
                .put("custom_details", details);
        return JsonObject.of("event_action", "trigger", "dedup_key", key(message), "payload", payload)
                .put("client", "Pingwheel")
                .put("client_url", message.link())
                .put("links", JsonArray.of(JsonObject.of("href", message.link(), "text", "Open in Pingwheel")));
    }

    static JsonObject resolve(Message message) {
        return JsonObject.of("event_action", "resolve", "dedup_key", key(message));
    }

    /** A slow run gets its own key, or PagerDuty would take an outage that follows it for a duplicate. */
    private static String key(Message message) {
        if (message.topic() instanceof Message.OfCheck check) {
            return check.alert().event() == AlertEvent.SLOW ? "slow-" + check.key() : check.key();
        }
        return message.topic() instanceof Message.OfChannel channel
                ? "channel-" + channel.uuid()
                : "test-" + message.id();
    }
}
