package io.pingwheel.notifier.kinds.victorops;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.notifier.channel.HttpKind;
import io.pingwheel.notifier.channel.InvalidConfigException;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Outcomes;
import io.pingwheel.notifier.channel.TextLayout;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpReply;
import io.vertx.core.json.JsonObject;

/** Opens an incident when a check goes down, and resolves it when the check recovers. */
public final class VictorOpsKind extends HttpKind {
    private static final Field URL = Field.secretUrl("REST endpoint URL")
            .help("Enable the REST integration, copy its URL, and put your routing key in place of $routing_key.");

    public VictorOpsKind() {
        super("victorops", "Splunk On-Call", new Rate(20, 125), URL);
    }

    @Override
    public boolean digests() {
        return false;
    }

    @Override
    public ChannelConfig complete(ChannelConfig config) {
        if (config.text(URL).contains("$routing_key")) {
            throw new InvalidConfigException(URL.name(), "must have your routing key in place of $routing_key");
        }
        return config;
    }

    @Override
    protected HttpCall call(ChannelConfig config, Message message) {
        String type =
                switch (message.tone()) {
                    case DOWN -> "CRITICAL";
                    case UP -> "RECOVERY";
                    case WARNING, INFO -> "INFO";
                };
        // Nothing would resolve a warning, so it only goes on the timeline, apart from the check's incident.
        String entity = message.topic() instanceof Message.OfCheck check && !type.equals("INFO")
                ? check.key()
                : message.id().toString();
        return HttpCall.postJson(
                config.url(URL),
                new JsonObject()
                        .put("message_type", type)
                        .put("entity_id", entity)
                        .put("entity_display_name", message.title())
                        .put("state_message", TextLayout.PLAIN.withoutTitle().render(message))
                        .put("monitoring_tool", "Pingwheel"));
    }

    @Override
    protected Outcome outcome(HttpReply reply) {
        String detail = Outcomes.member(reply, "message");
        return reply.isSuccess() && Outcomes.member(reply, "result").equals("failure")
                ? Outcomes.retry(reply, detail)
                : Outcomes.of(reply, detail);
    }
}
