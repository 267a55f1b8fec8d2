package io.pingwheel.notifier.webhook;

import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.InvalidConfigException;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Sender;
import io.pingwheel.store.outbound.GuardedHttp;
import io.pingwheel.store.outbound.HttpCall;
import io.pingwheel.store.outbound.HttpUrl;
import io.vertx.core.json.JsonObject;

/** Posts each alert as JSON. */
public final class WebhookKind implements ChannelKind {
    @Override
    public String name() {
        return "webhook";
    }

    @Override
    public JsonObject validate(JsonObject config, AddressGuard guard) {
        if (!(config.getValue("url") instanceof String url)) {
            throw new InvalidConfigException("config.url is required");
        }
        try {
            HttpUrl.parse(url).requireAllowed(guard);
        } catch (IllegalArgumentException e) {
            throw new InvalidConfigException("config.url " + e.getMessage());
        }
        return JsonObject.of("url", url.strip());
    }

    @Override
    public Sender sender(JsonObject config, GuardedHttp http) {
        HttpUrl url = HttpUrl.parse(config.getString("url"));
        return notice -> http.send(HttpCall.postJson(url, DefaultPayload.of(notice))
                        .header("webhook-id", notice.id().toString()))
                .map(reply -> reply.isSuccess() ? Outcome.DELIVERED : new Outcome.Retry("HTTP " + reply.status()));
    }
}
