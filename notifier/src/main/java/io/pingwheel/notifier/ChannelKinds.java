package io.pingwheel.notifier;

import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.discord.DiscordKind;
import io.pingwheel.notifier.ntfy.NtfyKind;
import io.pingwheel.notifier.pd.PagerDutyKind;
import io.pingwheel.notifier.slack.SlackKind;
import io.pingwheel.notifier.telegram.TelegramKind;
import io.pingwheel.notifier.webhook.WebhookKind;
import java.util.List;
import java.util.Optional;

/** The list of all kinds of channel. */
public final class ChannelKinds {
    public static final List<ChannelKind> ALL = List.of(
            new DiscordKind(),
            new NtfyKind(),
            new PagerDutyKind(),
            new SlackKind(),
            new TelegramKind(),
            new WebhookKind());

    private ChannelKinds() {}

    public static Optional<ChannelKind> named(String name) {
        return ALL.stream().filter(kind -> kind.name().equals(name)).findFirst();
    }
}
