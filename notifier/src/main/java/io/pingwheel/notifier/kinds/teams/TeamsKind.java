package io.pingwheel.notifier.kinds.teams;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.notifier.channel.HttpKind;
import io.pingwheel.notifier.channel.Links;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Outcomes;
import io.pingwheel.notifier.channel.Shortening;
import io.pingwheel.notifier.channel.TextLayout;
import io.pingwheel.notifier.channel.TextLimits;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpReply;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Posts an Adaptive Card. Users' text goes in text runs, which unlike text blocks and facts read no Markdown. */
public final class TeamsKind extends HttpKind {
    /** Teams takes 28 KB, and the workflow adds some of its own. */
    private static final int PAYLOAD_BYTES_MAX = 24_000;

    private static final Field URL = Field.secretUrl("Workflow URL")
            .help(
                    "In Teams, add a workflow that posts to a channel when a webhook request is received, and copy its URL.");

    private static final Pattern CONNECTOR_FAILURE =
            Pattern.compile("Microsoft Teams endpoint returned HTTP error \\d{3}");

    public TeamsKind() {
        super("msteamsw", "Microsoft Teams", Rate.oneEvery(Duration.ofSeconds(1)), URL);
    }

    @Override
    protected HttpCall call(ChannelConfig config, Message message) {
        // Each line takes a block, so a text of many short lines can pass the limit.
        Message fitting = Shortening.toFit(
                message, shorter -> TextLimits.bytes(payload(shorter).encode()) <= PAYLOAD_BYTES_MAX);
        return HttpCall.postJson(config.url(URL), payload(fitting));
    }

    private static JsonObject payload(Message message) {
        JsonArray body =
                JsonArray.of(block(run(message.title()).put("weight", "Bolder").put("color", colour(message.tone()))));
        message.textWithFacts()
                .lines()
                .filter(line -> !line.isBlank())
                .forEach(line -> body.add(block(run(line)).put("spacing", "None")));
        if (!message.output().isBlank()) {
            body.add(block(run(message.output()).put("fontType", "Monospace")));
        }
        JsonObject card = JsonObject.of("type", "AdaptiveCard", "version", "1.2", "body", body);
        if (Links.isLinkable(message.link())) {
            card.put(
                    "actions",
                    JsonArray.of(JsonObject.of(
                            "type", "Action.OpenUrl", "title", TextLayout.LINK_LABEL, "url", message.link())));
        } else {
            body.add(block(run(message.link())));
        }
        JsonObject attachment =
                JsonObject.of("contentType", "application/vnd.microsoft.card.adaptive", "content", card);
        return JsonObject.of("type", "message", "attachments", JsonArray.of(attachment));
    }

    @Override
    protected Outcome outcome(HttpReply reply) {
        // The older connectors report a failure as text with status 200.
        Matcher failure = CONNECTOR_FAILURE.matcher(reply.body().toString());
        return reply.isSuccess() && failure.find()
                ? Outcomes.retry(reply, failure.group())
                : Outcomes.of(reply, errorMember(reply, "code"));
    }

    /** Two braces would begin a date function. */
    private static JsonObject run(String text) {
        return JsonObject.of("type", "TextRun", "text", text.replaceAll("\\{(?=\\{)", "{\u200b"));
    }

    private static JsonObject block(JsonObject run) {
        return JsonObject.of("type", "RichTextBlock", "inlines", JsonArray.of(run));
    }

    private static String colour(Message.Tone tone) {
        return switch (tone) {
            case DOWN -> "Attention";
            case UP -> "Good";
            case WARNING -> "Warning";
            case INFO -> "Default";
        };
    }
}
