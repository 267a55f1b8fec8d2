package io.pingwheel.notifier.webhook;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelContext;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Outcomes;
import io.pingwheel.notifier.channel.Sender;
import io.pingwheel.store.outbound.HttpCall;
import io.pingwheel.store.outbound.HttpReply;
import io.pingwheel.store.outbound.HttpUrl;
import java.util.List;

/** Posts each alert as JSON. */
public final class WebhookKind implements ChannelKind {
    private static final Field URL = Field.secretUrl("URL");

    @Override
    public String name() {
        return "webhook";
    }

    @Override
    public String title() {
        return "Webhook";
    }

    @Override
    public List<Field> fields() {
        return List.of(URL);
    }

    @Override
    public Rate rate(ChannelConfig config) {
        return Rate.UNLIMITED;
    }

    @Override
    public boolean digests() {
        return false;
    }

    @Override
    public Sender sender(ChannelConfig config, ChannelContext context) {
        HttpUrl url = config.url(URL);
        return message -> context.http()
                .send(HttpCall.postJson(url, DefaultPayload.of(message))
                        .header("webhook-id", message.id().toString()))
                .map(WebhookKind::outcome);
    }

    /** As Standard Webhooks has it: only 410 is final, for a 404 or 401 may be a deployment in progress. */
    private static Outcome outcome(HttpReply reply) {
        return reply.isSuccess() || reply.status() == 410 ? Outcomes.of(reply, "") : Outcomes.retry(reply, "");
    }
}
