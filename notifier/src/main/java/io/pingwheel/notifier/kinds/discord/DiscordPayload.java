package io.pingwheel.notifier.kinds.discord;

import io.pingwheel.notifier.channel.Escapes;
import io.pingwheel.notifier.channel.Links;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Shortening;
import io.pingwheel.notifier.channel.TextLimits;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;

/** Lays a message out as one embed. */
final class DiscordPayload {
    private static final int TITLE_LENGTH_MAX = 256;
    private static final int DESCRIPTION_LENGTH_MAX = 4096;

    private static final int FIELD_LENGTH_MAX = 1024;
    private static final int EMBED_LENGTH_MAX = 6000;

    /** A longer fact gets a row of its own. */
    private static final int INLINE_LENGTH_MAX = 60;

    private DiscordPayload() {}

    static JsonObject of(Message whole) {
        Message message = Shortening.toFit(whole, DiscordPayload::fits);
        JsonObject embed = JsonObject.of("title", title(message))
                .put("description", description(message))
                .put("color", message.tone().rgb())
                .put("timestamp", Instant.ofEpochMilli(message.atMs()).toString())
                .put(
                        "fields",
                        new JsonArray(message.facts().stream()
                                .map(DiscordPayload::field)
                                .toList()));
        if (Links.isLinkable(message.link())) {
            embed.put("url", message.link());
        }
        return JsonObject.of(
                "embeds", JsonArray.of(embed), "allowed_mentions", JsonObject.of("parse", new JsonArray()));
    }

    private static boolean fits(Message message) {
        int descriptionLength = description(message).length();
        int fieldsLength = message.facts().stream()
                .mapToInt(fact -> fact.label().length() + value(fact).length())
                .sum();
        return descriptionLength <= DESCRIPTION_LENGTH_MAX
                && title(message).length() + descriptionLength + fieldsLength <= EMBED_LENGTH_MAX;
    }

    private static String title(Message message) {
        return TextLimits.start(message.title(), Escapes::markdown, TextLimits::chars, TITLE_LENGTH_MAX);
    }

    private static String description(Message message) {
        return Escapes.markdown(message.text())
                + (message.output().isBlank() ? "" : "\n" + Escapes.codeBlock(message.output()))
                + (Links.isLinkable(message.link()) ? "" : "\n`" + message.link() + "`");
    }

    private static JsonObject field(Message.Fact fact) {
        return JsonObject.of(
                "name",
                fact.label(),
                "value",
                value(fact),
                "inline",
                fact.value().length() <= INLINE_LENGTH_MAX);
    }

    private static String value(Message.Fact fact) {
        return TextLimits.start(fact.value(), Escapes::markdown, TextLimits::chars, FIELD_LENGTH_MAX);
    }
}
