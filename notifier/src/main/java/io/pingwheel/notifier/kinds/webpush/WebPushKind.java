package io.pingwheel.notifier.kinds.webpush;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.notifier.channel.AbstractKind;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelContext;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.notifier.channel.InvalidConfigException;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Outcomes;
import io.pingwheel.notifier.channel.Sender;
import io.pingwheel.notifier.channel.Shortening;
import io.pingwheel.notifier.channel.TextLayout;
import io.pingwheel.notifier.vapid.Base64Url;
import io.pingwheel.notifier.vapid.P256;
import io.pingwheel.notifier.vapid.VapidKey;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpReply;
import io.pingwheel.outbound.HttpUrl;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;

/** Shows a notification in one browser. The dashboard's service worker reads the payload. */
public final class WebPushKind extends AbstractKind {
    private static final Field ENDPOINT =
            Field.of("endpoint", "Endpoint", new Field.Url()).asSecret();
    private static final Field BROWSER_KEY = Field.token("p256dh", "Public key (p256dh)");
    private static final Field AUTH = Field.token("auth", "Authentication secret (auth)");

    private static final int AUTH_BYTES = 16;
    private static final int PAYLOAD_BYTES_MAX = 3000;

    /** A phone that was off over a weekend still gets its alerts. */
    private static final Duration KEPT_FOR = Duration.ofDays(7);

    public WebPushKind() {
        super("webpush", "Web Push", new Rate(5, Duration.ofSeconds(5).toMillis()), ENDPOINT, BROWSER_KEY, AUTH);
    }

    @Override
    public ChannelConfig complete(ChannelConfig config) {
        try {
            P256.publicKey(Base64Url.decode(config.text(BROWSER_KEY)));
        } catch (IllegalArgumentException e) {
            throw new InvalidConfigException(BROWSER_KEY.name(), "must be a P-256 public key of 65 bytes in base64url");
        }
        if (!config.text(AUTH).matches("[\\w+/-]{22}(==)?")) {
            throw new InvalidConfigException(AUTH.name(), "must be " + AUTH_BYTES + " bytes in base64url");
        }
        return config;
    }

    @Override
    public Sender sender(ChannelConfig config, ChannelContext context) {
        String contact = VapidContact.of(context.options().site());
        return message -> context.pushKey()
                .compose(key -> context.http()
                        .send(call(config, key, contact, message))
                        // Apple does not say which domains it takes for a contact.
                        .compose(reply -> Outcomes.member(reply, "reason").equals("BadJwtToken")
                                        && !contact.equals(VapidContact.PLACEHOLDER)
                                ? context.http().send(call(config, key, VapidContact.PLACEHOLDER, message))
                                : Future.succeededFuture(reply)))
                .map(WebPushKind::outcome);
    }

    private static HttpCall call(ChannelConfig config, VapidKey key, String contact, Message message) {
        HttpUrl endpoint = config.url(ENDPOINT);
        Buffer body = PushEncryption.encrypt(
                payload(Shortening.toFit(message, shorter -> payload(shorter).length <= PAYLOAD_BYTES_MAX)),
                Base64Url.decode(config.text(BROWSER_KEY)),
                Base64Url.decode(config.text(AUTH)));
        return HttpCall.of(HttpMethod.POST, endpoint, body)
                .header("Authorization", key.authorization(endpoint.toString(), contact, Instant.now()))
                .header("Content-Type", "application/octet-stream")
                .header("Content-Encoding", "aes128gcm")
                .header("TTL", Long.toString(KEPT_FOR.toSeconds()))
                .header("Urgency", message.tone() == Message.Tone.UP ? "normal" : "high");
    }

    /** The tag makes a repeated delivery replace its first copy. */
    private static byte[] payload(Message message) {
        return new JsonObject()
                .put("title", message.title())
                .put("url", message.link())
                .put("tag", message.id().toString())
                .put("timestamp", message.atMs())
                .put("body", TextLayout.PLAIN.withoutTitle().withoutLink().render(message))
                .encode()
                .getBytes(UTF_8);
    }

    private static Outcome outcome(HttpReply reply) {
        return reply.status() == 410
                ? new Outcome.Broken(Outcomes.reason(reply, "the subscription has ended; subscribe the browser again"))
                : Outcomes.of(reply, Outcomes.member(reply, "reason") + Outcomes.member(reply, "message"));
    }
}
