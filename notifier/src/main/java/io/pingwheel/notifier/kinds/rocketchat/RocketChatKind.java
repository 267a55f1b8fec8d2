package io.pingwheel.notifier.kinds.rocketchat;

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
import java.util.regex.Pattern;

/** Posts Markdown to an incoming webhook. */
public final class RocketChatKind extends HttpKind {
    private static final int MESSAGE_LENGTH_MAX = 5000;
    private static final String INTEGRATION_GONE = "Invalid integration id or token provided.";

    private static final Field URL = Field.secretUrl("Webhook URL")
            .help("Add an incoming integration under Administration, Integrations, and copy its webhook URL.");
    private static final Pattern ESCAPABLE = Pattern.compile("[*_~`#]");
    private static final Pattern INSIDE_OTHER_MARKUP = Pattern.compile("(?m)(?<=])(?=\\()|(?<=<)|^(?=[>-])");
    private static final TextLayout LAYOUT =
            TextLayout.markdown(text -> Escapes.exceptUrls(text, RocketChatKind::escape));

    public RocketChatKind() {
        super("rocketchat", "Rocket.Chat", Rate.oneEvery(Duration.ofSeconds(1)), URL);
    }

    @Override
    protected HttpCall call(ChannelConfig config, Message message) {
        return HttpCall.postJson(
                config.url(URL), JsonObject.of("text", Shortening.render(message, LAYOUT, MESSAGE_LENGTH_MAX)));
    }

    @Override
    protected Outcome outcome(HttpReply reply) {
        String error = Outcomes.member(reply, "error");
        return reply.isSuccess() && Outcomes.member(reply, "success").equals("false")
                ? Outcomes.retry(reply, error)
                : Outcomes.brokenIf(error.equals(INTEGRATION_GONE), reply, error);
    }

    /** A backslash escapes only a few characters, so links, quotes and lists are broken up by a zero-width space. */
    private static String escape(String text) {
        return INSIDE_OTHER_MARKUP
                .matcher(ESCAPABLE.matcher(text).replaceAll("\\\\$0"))
                .replaceAll("\u200b");
    }
}
