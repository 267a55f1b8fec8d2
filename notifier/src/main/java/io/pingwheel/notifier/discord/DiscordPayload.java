package io.pingwheel.notifier.discord;

import io.pingwheel.notifier.channel.Escapes;
import io.pingwheel.notifier.channel.Fit;
import io.pingwheel.notifier.channel.Links;
import io.pingwheel.notifier.channel.Message;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;

/** Lays a message out as one embed. */
final class DiscordPayload {
    private static final int TITLE_LENGTH_MAX = 256;
    private static final int DESCRIPTION_LENGTH_MAX = 4096;

    /** Five such fields and their labels, the title and the description stay under an embed's 6,000. */
    private static final int FACT_LENGTH_MAX = 250;

    private static final int OUTPUT_ROOM_MIN = 1100;

    private DiscordPayload() {}

    static JsonObject of(Message message) {
        JsonObject embed = JsonObject.of("title", inert(message.title(), TITLE_LENGTH_MAX))
                .put("description", description(message))
                .put("color", colour(message.tone()))
                .put("timestamp", Instant.ofEpochMilli(message.atMs()).toString())
                .put(
                        "fields",
                        new JsonArray(message.facts().stream()
                                .map(fact -> JsonObject.of(
                                        "name",
                                        fact.label(),
                                        "value",
                                        inert(fact.value(), FACT_LENGTH_MAX),
                                        "inline",
                                        true))
                                .toList()));
        if (Links.isLinkable(message.link())) {
            embed.put("url", message.link());
        }
        return JsonObject.of(
                "embeds", JsonArray.of(embed), "allowed_mentions", JsonObject.of("parse", new JsonArray()));
    }

    private static String description(Message message) {
        String address = Links.isLinkable(message.link()) ? "" : "\n`" + message.link() + "`";
        int room = DESCRIPTION_LENGTH_MAX - address.length();
        if (message.output().isBlank()) {
            return inert(message.text(), room) + address;
        }
        String text = inert(message.text(), room - OUTPUT_ROOM_MIN) + "\n";
        return text + Fit.end(message.output(), Escapes::codeBlock, Fit::chars, room - text.length()) + address;
    }

    private static String inert(String text, int lengthMax) {
        return Fit.start(text, Escapes::markdown, Fit::chars, lengthMax);
    }

    private static int colour(Message.Tone tone) {
        return switch (tone) {
            case DOWN -> 0xd92d20;
            case UP -> 0x12b76a;
            case WARNING -> 0xf79009;
            case INFO -> 0x667085;
        };
    }
}
