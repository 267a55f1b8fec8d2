package io.pingwheel.notifier.kinds.mattermost;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.Escapes;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.notifier.channel.HttpKind;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Outcomes;
import io.pingwheel.notifier.channel.Shortening;
import io.pingwheel.notifier.channel.TextLayout;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpReply;
import io.vertx.core.json.JsonObject;
import java.time.Duration;

/** Posts Markdown to an incoming webhook. */
public final class MattermostKind extends HttpKind {
    private static final int POST_LENGTH_MAX = 16_383;
    private static final Field URL =
            Field.secretUrl("Webhook URL").help("Add one under Integrations, Incoming Webhooks, and copy its URL.");

    /** Mattermost rewrites Slack's {@code <!channel>} before it reads Markdown, in code blocks too. */
    private static final TextLayout LAYOUT =
            TextLayout.markdown(Escapes::markdown).escaping(text -> text.replace("<!", "<\u200b!"));

    public MattermostKind() {
        super("mattermost", "Mattermost", Rate.oneEvery(Duration.ofSeconds(1)), URL);
    }

    @Override
    protected HttpCall call(ChannelConfig config, Message message) {
        return HttpCall.postJson(
                config.url(URL), JsonObject.of("text", Shortening.render(message, LAYOUT, POST_LENGTH_MAX)));
    }

    @Override
    protected Outcome outcome(HttpReply reply) {
        // Mattermost gives the same error for a deleted webhook as for a failure of its database.
        return Outcomes.of(reply, Outcomes.member(reply, "id"));
    }
}
