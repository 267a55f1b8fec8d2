package io.pingwheel.notifier.kinds.slack;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.notifier.channel.AbstractKind;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelContext;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.notifier.channel.InvalidConfigException;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Outcomes;
import io.pingwheel.notifier.channel.Sender;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpReply;
import io.pingwheel.outbound.HttpUrl;
import java.time.Duration;
import java.util.Set;

/** Posts to a Slack incoming webhook. */
public final class SlackKind extends AbstractKind {
    private static final Field URL =
            Field.secretUrl("Webhook URL").help("Create one under Incoming Webhooks in your Slack app's settings.");

    /**
     * The errors that mean a webhook is gone, whatever their status. A restriction on posting may be lifted, so it is not one.
     */
    private static final Set<String> GONE_WORDS = Set.of(
            "channel_is_archived",
            "channel_not_found",
            "invalid_token",
            "no_active_hooks",
            "no_service",
            "no_service_id",
            "no_team",
            "team_disabled",
            "user_not_found");

    public SlackKind() {
        super("slack", "Slack", Rate.oneEvery(Duration.ofSeconds(1)), URL);
    }

    @Override
    public ChannelConfig complete(ChannelConfig config) {
        HttpUrl url = config.url(URL);
        if (url.host().startsWith("hooks.slack") && url.target().matches("/(triggers|workflows)/.*")) {
            throw new InvalidConfigException(
                    URL.name(), "belongs to Workflow Builder; use an incoming webhook, or a webhook channel");
        }
        return config;
    }

    @Override
    public Sender sender(ChannelConfig config, ChannelContext context) {
        HttpUrl url = config.url(URL);
        return message -> context.http()
                .send(HttpCall.postJson(url, SlackPayload.of(message)))
                .map(SlackKind::outcome);
    }

    private static Outcome outcome(HttpReply reply) {
        String body = reply.body().toString().strip();
        String word = body.matches("\\w{1,60}") ? body : "";
        // The Web API, whose address people mistake for a webhook's, reports its errors with status 200.
        return reply.isSuccess() && Outcomes.member(reply, "ok").equals("false")
                ? Outcomes.retry(reply, Outcomes.member(reply, "error"))
                : Outcomes.brokenIf(GONE_WORDS.contains(word), reply, word);
    }
}
