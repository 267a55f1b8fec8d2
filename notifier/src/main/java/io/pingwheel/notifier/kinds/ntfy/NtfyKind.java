package io.pingwheel.notifier.kinds.ntfy;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.notifier.channel.AbstractKind;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelContext;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Outcomes;
import io.pingwheel.notifier.channel.Sender;
import io.pingwheel.notifier.channel.Shortening;
import io.pingwheel.notifier.channel.TextLayout;
import io.pingwheel.notifier.channel.TextLimits;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpReply;
import io.pingwheel.outbound.HttpUrl;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;

/** Publishes to an ntfy topic, as plain text. */
public final class NtfyKind extends AbstractKind {
    private static final Field TOPIC = Field.matching(
                    "topic", "Topic", "[\\w-]{1,64}", "up to 64 letters, digits, hyphens and underscores")
            .help("On a public server, whoever guesses the topic can read it.");
    private static final Field URL =
            Field.of("url", "Server", new Field.Url()).orElse("https://ntfy.sh").help("The ntfy server's address.");
    private static final Field TOKEN =
            Field.token("token", "Access token").optional().help("For a protected topic. It begins with tk_.");
    private static final Field PRIORITY = Field.of("priority", "Priority when down", new Field.Whole(1, 5))
            .orElse("4")
            .help("From 1, which is silent, to 5, which is urgent.");
    private static final Field PRIORITY_UP = Field.of("priority_up", "Priority otherwise", new Field.Whole(1, 5))
            .orElse("3")
            .help("For recoveries, warnings and tests.");

    /** Mobile push carries about 4 KB, with the title and the link. That is less than the server takes. */
    private static final int BODY_BYTES_MAX = 3000;

    private static final TextLayout LAYOUT = TextLayout.PLAIN.withoutTitle().withoutLink();
    private static final long REFILL_MS = 5000;
    private static final long QUOTA_WAIT_MS = 15 * 60_000;

    public NtfyKind() {
        // The server allows a burst of 60, but a phone's owner is better served by a digest.
        super("ntfy", "ntfy", new Rate(10, REFILL_MS), TOPIC, URL, TOKEN, PRIORITY, PRIORITY_UP);
    }

    /** Strips the topic from the server's URL. People paste the topic's URL, where ntfy would publish the JSON as text. */
    @Override
    public ChannelConfig complete(ChannelConfig config) {
        String topicAtEnd = "(?<!/)/" + config.text(TOPIC) + "/?$";
        return config.has(URL) ? config.with(URL, config.text(URL).replaceFirst(topicAtEnd, "")) : config;
    }

    @Override
    public Sender sender(ChannelConfig config, ChannelContext context) {
        HttpUrl root = config.url(URL, "/");
        return message -> {
            HttpCall call = HttpCall.postJson(root, payload(config, message));
            if (config.has(TOKEN)) {
                call.header("Authorization", "Bearer " + config.text(TOKEN));
            }
            return context.http().send(call).map(NtfyKind::outcome);
        };
    }

    private static JsonObject payload(ChannelConfig config, Message message) {
        String icon =
                switch (message.tone()) {
                    case DOWN -> "red_circle";
                    case UP -> "green_circle";
                    case WARNING -> "warning";
                    case INFO -> "bell";
                };
        return JsonObject.of("topic", config.text(TOPIC), "title", message.title(), "message", body(message))
                .put("priority", config.number(message.tone() == Message.Tone.DOWN ? PRIORITY : PRIORITY_UP))
                .put("tags", JsonArray.of(icon))
                .put("click", message.link());
    }

    private static String body(Message message) {
        return LAYOUT.render(Shortening.toFit(message, shorter -> size(LAYOUT.render(shorter)) <= BODY_BYTES_MAX));
    }

    /** JSON's escapes count against the limit on a request. */
    private static int size(String text) {
        return TextLimits.bytes(Json.encode(text));
    }

    private static Outcome outcome(HttpReply reply) {
        String detail = Outcomes.member(reply, "error");
        return switch (Outcomes.member(reply, "code")) {
            // The topic's name is invalid or reserved. A 401 is not final, since a locked database also causes one.
            case "40009", "40010" -> Outcomes.brokenIf(true, reply, detail);
            case "42901" -> Outcomes.retryAfter(REFILL_MS, reply, detail);
            // Failed logins are counted by address, so another channel's token may be to blame for 42909.
            case "42904", "42908", "42909" -> Outcomes.retryAfter(QUOTA_WAIT_MS, reply, detail);
            default -> Outcomes.of(reply, detail);
        };
    }
}
