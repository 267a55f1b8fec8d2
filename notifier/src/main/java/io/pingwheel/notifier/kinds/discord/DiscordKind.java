package io.pingwheel.notifier.kinds.discord;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.notifier.channel.AbstractKind;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelContext;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.notifier.channel.Sender;
import io.pingwheel.outbound.HttpUrl;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Posts to a Discord webhook. */
public final class DiscordKind extends AbstractKind {
    private static final Field URL = Field.secretUrl("Webhook URL")
            .help("Copy it from Integrations, Webhooks in the Discord channel's settings.");

    public DiscordKind() {
        // The rate allows thirty messages in any minute, the burst included.
        super("discord", "Discord", new Rate(5, 2400), URL);
    }

    @Override
    public Sender sender(ChannelConfig config, ChannelContext context) {
        return new DiscordSender(endpoint(config.url(URL)), context);
    }

    /**
     * Pins the API's version: a URL copied from the app has none, and gets one that counts delays in milliseconds.
     * Without {@code wait}, Discord also reports success for a message that it did not save.
     */
    static HttpUrl endpoint(HttpUrl pasted) {
        String[] target = pasted.target().split("\\?", 2);
        String path =
                target[0].replaceFirst("/api(?:/v\\d+)?(/webhooks/[^/]+/[^/]+)(?:/slack|/github)?/?$", "/api/v10$1");
        String query = Arrays.stream(target.length == 2 ? target[1].split("&") : new String[0])
                .filter(pair -> !pair.isEmpty() && !pair.startsWith("wait="))
                .map(pair -> pair + "&")
                .collect(Collectors.joining());
        String host = pasted.host().replaceFirst("(^|\\.)discordapp\\.com$", "$1discord.com");
        return new HttpUrl(pasted.tls(), pasted.userInfo(), host, pasted.port(), path + "?" + query + "wait=true");
    }
}
