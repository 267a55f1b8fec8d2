package io.pingwheel.notifier.kinds.apprise;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.Escapes;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.notifier.channel.HttpKind;
import io.pingwheel.notifier.channel.InvalidConfigException;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Outcomes;
import io.pingwheel.notifier.channel.TextLayout;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpReply;
import io.pingwheel.outbound.HttpUrl;
import io.vertx.core.json.JsonObject;

/** Hands plain text to an Apprise API server. */
public final class AppriseKind extends HttpKind {
    /** Another attempt repeats the alert at the targets that did work, so it should not come soon. */
    private static final long TARGET_FAILED_WAIT_MS = 60_000;

    private static final Field URL = Field.secretUrl("Apprise API URL")
            .help("The server's address, followed by /notify/KEY to use a configuration stored there.");
    private static final Field URLS = Field.of("urls", "Apprise URLs", new Field.Lines())
            .optional()
            .asSecret()
            .help("Where to send, such as pbul://TOKEN, if no stored configuration is used.");
    private static final Field TAG =
            Field.line("tag", "Tag").optional().help("Sends only to the stored configuration's URLs with this tag.");
    private static final TextLayout LAYOUT = TextLayout.PLAIN.withoutTitle().escaping(AppriseKind::escape);

    public AppriseKind() {
        super("apprise", "Apprise", new Rate(5, 3000), URL, URLS, TAG);
    }

    @Override
    public ChannelConfig complete(ChannelConfig config) {
        boolean stored = config.url(URL).target().matches(".*/notify/[\\w-]+.*");
        if (stored == config.has(URLS)) {
            throw new InvalidConfigException(
                    URLS.name(),
                    stored ? "must be empty when url has a key" : "is required unless url ends in /notify/KEY");
        }
        return config;
    }

    @Override
    protected HttpCall call(ChannelConfig config, Message message) {
        JsonObject body = JsonObject.of(
                "title",
                escape(message.title()),
                "body",
                LAYOUT.render(message),
                "type",
                type(message.tone()),
                "format",
                "text");
        if (config.has(URLS)) {
            body.put("urls", config.text(URLS).strip());
        } else if (config.has(TAG)) {
            body.put("tag", config.text(TAG));
        }
        HttpUrl url = config.url(URL);
        return HttpCall.postJson(url.target().matches(".*/notify([/?].*)?") ? url : config.url(URL, "/notify/"), body);
    }

    @Override
    protected Outcome outcome(HttpReply reply) {
        return switch (reply.status()) {
            case 200 -> Outcomes.of(reply, "");
            // This is retried, since Apprise also answers 204 while the volume with its configurations is missing.
            case 204 -> Outcomes.retry(reply, "Apprise has no valid URL to send to");
            case 424 -> Outcomes.retryAfter(TARGET_FAILED_WAIT_MS, reply, "a target failed, or none has the tag");
            case 431 -> new Outcome.Rejected(Outcomes.reason(reply, "too large"));
            default ->
                reply.isSuccess() ? Outcomes.retry(reply, "") : Outcomes.of(reply, Outcomes.member(reply, "error"));
        };
    }

    /** The service behind Apprise may be any chat, and Apprise passes mentions on. */
    private static String escape(String text) {
        return Escapes.mentions(text).replace("<", "<\u200b");
    }

    private static String type(Message.Tone tone) {
        return switch (tone) {
            case DOWN -> "failure";
            case UP -> "success";
            case WARNING -> "warning";
            case INFO -> "info";
        };
    }
}
