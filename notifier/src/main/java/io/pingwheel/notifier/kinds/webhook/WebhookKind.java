package io.pingwheel.notifier.kinds.webhook;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.notifier.channel.AbstractKind;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelContext;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.notifier.channel.InvalidConfigException;
import io.pingwheel.notifier.channel.Sender;
import java.util.stream.Stream;

/** Sends each alert as an HTTP request: the default payload, or one of the user's own making. */
public final class WebhookKind extends AbstractKind {
    private static final Field SIGNING_SECRET = Field.line("signing_secret", "Signing secret")
            .help("Signs requests as Standard Webhooks describes: whsec_ and 24 to 64 bytes in base64.")
            .optional()
            .asSecret();
    private static final Field[] FIELDS = Stream.concat(
                    Stream.of(RequestFields.COMMON, RequestFields.DOWN, RequestFields.UP)
                            .flatMap(RequestFields::stream),
                    Stream.of(SIGNING_SECRET))
            .toArray(Field[]::new);

    public WebhookKind() {
        super("webhook", "Webhook", Rate.UNLIMITED, FIELDS);
    }

    @Override
    public ChannelConfig complete(ChannelConfig config) {
        if (RequestFields.DOWN.read(config).isEmpty()
                && RequestFields.UP.read(config).isEmpty()) {
            throw new InvalidConfigException("url", "is required, unless url_down or url_up is given");
        }
        try {
            Signer.parse(config.text(SIGNING_SECRET));
        } catch (IllegalArgumentException e) {
            throw new InvalidConfigException(SIGNING_SECRET.name(), "must be whsec_ and 24 to 64 bytes in base64");
        }
        return config;
    }

    @Override
    public boolean digests() {
        return false;
    }

    @Override
    public Sender sender(ChannelConfig config, ChannelContext context) {
        return new WebhookSender(config, Signer.parse(config.text(SIGNING_SECRET)), context);
    }
}
