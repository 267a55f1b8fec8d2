package io.pingwheel.notifier;

import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.slack.SlackKind;
import io.pingwheel.notifier.webhook.WebhookKind;
import java.util.List;
import java.util.Optional;

/** The list of all kinds of channel. */
public final class ChannelKinds {
    public static final List<ChannelKind> ALL = List.of(new SlackKind(), new WebhookKind());

    private ChannelKinds() {}

    public static Optional<ChannelKind> named(String name) {
        return ALL.stream().filter(kind -> kind.name().equals(name)).findFirst();
    }
}
