package io.pingwheel.notifier.kinds.slack;

import io.pingwheel.notifier.channel.Escapes;
import io.pingwheel.notifier.channel.Links;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.TextLayout;
import io.pingwheel.notifier.channel.TextLimits;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;

/** Lays a message out as a headline, and blocks inside an attachment, which is what gives the coloured bar. */
final class SlackPayload {
    private static final int SECTION_LENGTH_MAX = 3000;
    private static final int FIELD_LENGTH_MAX = 2000;

    private SlackPayload() {}

    static JsonObject of(Message message) {
        JsonObject reason = section(plain(message.text(), SECTION_LENGTH_MAX));
        if (!message.facts().isEmpty()) {
            reason.put(
                    "fields",
                    new JsonArray(message.facts().stream()
                            .map(fact -> plain(fact.label() + ": " + fact.value(), FIELD_LENGTH_MAX))
                            .toList()));
        }
        JsonArray blocks = JsonArray.of(reason);
        if (!message.output().isBlank()) {
            blocks.add(section(markup(TextLimits.end(
                    message.output(), text -> Escapes.codeBlock(inert(text)), TextLimits::chars, SECTION_LENGTH_MAX))));
        }
        // A link without a label shows its address.
        String label = Links.isLinkable(message.link()) ? "|" + TextLayout.LINK_LABEL : "";
        blocks.add(section(markup("<" + Escapes.angles(message.link()) + label + ">")));
        String colour = "#%06x".formatted(message.tone().rgb());
        String title = inert(message.title());
        return JsonObject.of("text", title, "mrkdwn", false, "unfurl_links", false, "unfurl_media", false)
                .put("attachments", JsonArray.of(JsonObject.of("color", colour, "fallback", title, "blocks", blocks)));
    }

    private static JsonObject section(JsonObject text) {
        return JsonObject.of("type", "section", "text", text);
    }

    /** Slack has no escape for its styling characters, so users' text goes into plain-text blocks, where they have no effect. */
    private static JsonObject plain(String text, int lengthMax) {
        return JsonObject.of(
                "type",
                "plain_text",
                "emoji",
                false,
                "text",
                TextLimits.start(text, SlackPayload::inert, TextLimits::chars, lengthMax));
    }

    private static JsonObject markup(String text) {
        return JsonObject.of("type", "mrkdwn", "verbatim", true, "text", text);
    }

    private static String inert(String text) {
        return Escapes.mentions(Escapes.angles(text));
    }
}
