package io.pingwheel.notifier.kinds.pushover;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelContext;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.notifier.channel.HttpKind;
import io.pingwheel.notifier.channel.Links;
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
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Pushes plain text. An emergency alert repeats until it is acknowledged or its check recovers. */
public final class PushoverKind extends HttpKind {
    private static final int MESSAGE_LENGTH_MAX = 1024;
    private static final int TITLE_LENGTH_MAX = 250;
    private static final int EMERGENCY = 2;
    private static final long SERVER_ERROR_WAIT_MS = 5000;

    /** The quota returns with the next month, but more can be bought at any time. */
    private static final long QUOTA_WAIT_MS = Duration.ofHours(1).toMillis();

    private static final Field TOKEN = Field.token("token", "Application token")
            .help("Register an application at pushover.net, and copy its API token.");
    private static final Field USER_KEY =
            Field.token("user_key", "User or group key").help("It is on your dashboard at pushover.net.");
    private static final Field PRIORITY = Field.of("priority", "Priority when down", new Field.Whole(-2, EMERGENCY))
            .orElse("0")
            .help("From -2 (silent) to 2 (repeats until acknowledged); 1 and 2 ignore quiet hours.");
    private static final Field PRIORITY_UP = Field.of(
                    "priority_up", "Priority otherwise", new Field.Whole(-2, EMERGENCY))
            .orElse("0")
            .help("For recoveries, warnings and tests.");
    private static final Field BASE_URL =
            Field.baseUrl("https://api.pushover.net").help("Change it only to go through a relay.");

    public PushoverKind() {
        super("po", "Pushover", new Rate(5, 10_000), TOKEN, USER_KEY, PRIORITY, PRIORITY_UP, BASE_URL);
    }

    @Override
    public Sender sender(ChannelConfig config, ChannelContext context) {
        Sender push = super.sender(config, context);
        return message -> {
            if (config.number(PRIORITY) != EMERGENCY
                    || message.tone() != Message.Tone.UP
                    || !(message.topic() instanceof Message.OfCheck check)) {
                return push.send(message);
            }
            // Cancelling comes first because it is safe to repeat. A refusal of it must not hold up the recovery.
            HttpUrl cancel = config.url(BASE_URL, "/1/receipts/cancel_by_tag/" + check.key() + ".json");
            return context.http()
                    .send(postForm(cancel, Map.of("token", config.text(TOKEN))))
                    .compose(reply -> reply.status() == 429 || reply.status() >= 500
                            ? Future.succeededFuture(outcome(reply))
                            : push.send(message));
        };
    }

    @Override
    protected HttpCall call(ChannelConfig config, Message message) {
        long priority = config.number(message.tone() == Message.Tone.DOWN ? PRIORITY : PRIORITY_UP);
        Map<String, String> form = new LinkedHashMap<>();
        form.put("token", config.text(TOKEN));
        form.put("user", config.text(USER_KEY));
        form.put("title", TextLimits.start(message.title(), TITLE_LENGTH_MAX));
        form.put(
                "message",
                Shortening.render(message, TextLayout.PLAIN.withoutTitle().withoutLink(), MESSAGE_LENGTH_MAX));
        form.put("url", message.link());
        // Without a title, Pushover shows the address itself.
        if (Links.isLinkable(message.link())) {
            form.put("url_title", TextLayout.LINK_LABEL);
        }
        form.put("priority", String.valueOf(priority));
        if (priority == EMERGENCY) {
            form.put("retry", "300");
            form.put("expire", "10800");
            if (message.topic() instanceof Message.OfCheck check) {
                form.put("tags", check.key());
            }
        }
        return postForm(config.url(BASE_URL, "/1/messages.json"), form);
    }

    @Override
    protected Outcome outcome(HttpReply reply) {
        JsonObject body = Outcomes.json(reply);
        String detail = body.getValue("errors") instanceof JsonArray errors
                ? errors.stream().map(String::valueOf).collect(Collectors.joining("; "))
                : "";
        boolean refused = Outcomes.member(reply, "status").equals("0");
        // Only Pushover's own 429 means that the quota is used up.
        if (refused && reply.status() == 429) {
            return Outcomes.retryAfter(QUOTA_WAIT_MS, reply, detail);
        }
        if (reply.status() >= 500 || (refused && reply.isSuccess())) {
            return Outcomes.retryAfter(SERVER_ERROR_WAIT_MS, reply, detail);
        }
        boolean unknownKey = "invalid".equals(body.getValue("user")) || "invalid".equals(body.getValue("token"));
        return Outcomes.brokenIf(unknownKey, reply, detail);
    }
}
