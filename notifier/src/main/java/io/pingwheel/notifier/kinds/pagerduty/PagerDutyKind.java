package io.pingwheel.notifier.kinds.pagerduty;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.notifier.channel.AbstractKind;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelContext;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Outcomes;
import io.pingwheel.notifier.channel.Sender;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpReply;
import io.pingwheel.outbound.HttpUrl;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Function;

/** Opens and resolves PagerDuty alerts. */
public final class PagerDutyKind extends AbstractKind {
    private static final Field ROUTING_KEY = Field.matching(
                    "routing_key", "Integration key", "[A-Za-z0-9]{32}", "32 letters and digits")
            .asSecret()
            .help("Add an Events API v2 integration to the PagerDuty service, and copy its key.");
    private static final Field SEVERITY = Field.of(
                    "severity", "Severity", new Field.Choice(List.of("critical", "error", "warning", "info")))
            .orElse("critical")
            .help("The severity of a check that is down.");
    private static final Field BASE_URL = Field.baseUrl("https://events.pagerduty.com")
            .help("For an account in the EU, use https://events.eu.pagerduty.com.");

    /** PagerDuty names no delay in its replies. Its guide suggests this one. */
    private static final long THROTTLED_WAIT_MS = 30_000;

    public PagerDutyKind() {
        // The rate allows 120 events in any minute, the burst included.
        super("pd", "PagerDuty", new Rate(20, 600), ROUTING_KEY, SEVERITY, BASE_URL);
    }

    /** PagerDuty shows the whole endpoint next to the key, and that is what people paste. */
    @Override
    public ChannelConfig complete(ChannelConfig config) {
        return config.has(BASE_URL)
                ? config.with(BASE_URL, config.text(BASE_URL).replaceFirst("/v2/enqueue/?$", ""))
                : config;
    }

    @Override
    public boolean digests() {
        return false;
    }

    @Override
    public Sender sender(ChannelConfig config, ChannelContext context) {
        HttpUrl url = config.url(BASE_URL, "/v2/enqueue");
        Function<JsonObject, Future<Outcome>> post = event -> context.http()
                .send(HttpCall.postJson(url, event.put("routing_key", config.text(ROUTING_KEY))))
                .map(PagerDutyKind::outcome);
        return message -> {
            if (message.tone() == Message.Tone.UP) {
                return post.apply(PagerDutyEvents.resolve(message));
            }
            return post.apply(PagerDutyEvents.trigger(message, config.text(SEVERITY)))
                    .compose(outcome -> message.topic() instanceof Message.Trial && outcome instanceof Outcome.Delivered
                            ? post.apply(PagerDutyEvents.resolve(message))
                            : Future.succeededFuture(outcome));
        };
    }

    private static Outcome outcome(HttpReply reply) {
        String detail = Outcomes.json(reply).isEmpty()
                ? reply.body().toString().replaceFirst("(?s)<.*", "")
                : Outcomes.member(reply, "message") + " " + Outcomes.member(reply, "errors");
        return reply.status() == 429 && !reply.headers().contains("Retry-After")
                ? Outcomes.retryAfter(THROTTLED_WAIT_MS, reply, detail)
                : Outcomes.of(reply, detail);
    }
}
