package io.pingwheel.notifier;

import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.kinds.apprise.AppriseKind;
import io.pingwheel.notifier.kinds.discord.DiscordKind;
import io.pingwheel.notifier.kinds.email.EmailKind;
import io.pingwheel.notifier.kinds.googlechat.GoogleChatKind;
import io.pingwheel.notifier.kinds.gotify.GotifyKind;
import io.pingwheel.notifier.kinds.matrix.MatrixKind;
import io.pingwheel.notifier.kinds.mattermost.MattermostKind;
import io.pingwheel.notifier.kinds.ntfy.NtfyKind;
import io.pingwheel.notifier.kinds.pagerduty.PagerDutyKind;
import io.pingwheel.notifier.kinds.pushover.PushoverKind;
import io.pingwheel.notifier.kinds.rocketchat.RocketChatKind;
import io.pingwheel.notifier.kinds.slack.SlackKind;
import io.pingwheel.notifier.kinds.teams.TeamsKind;
import io.pingwheel.notifier.kinds.telegram.TelegramKind;
import io.pingwheel.notifier.kinds.twilio.TwilioSmsKind;
import io.pingwheel.notifier.kinds.victorops.VictorOpsKind;
import io.pingwheel.notifier.kinds.webhook.WebhookKind;
import io.pingwheel.notifier.kinds.webpush.WebPushKind;
import io.pingwheel.notifier.kinds.zulip.ZulipKind;
import java.util.List;
import java.util.Optional;

/** The list of all kinds of channel. */
public final class ChannelKinds {
    public static final List<ChannelKind> ALL = List.of(
            new AppriseKind(),
            new DiscordKind(),
            new EmailKind(),
            new GoogleChatKind(),
            new GotifyKind(),
            new MatrixKind(),
            new MattermostKind(),
            new NtfyKind(),
            new PagerDutyKind(),
            new PushoverKind(),
            new RocketChatKind(),
            new SlackKind(),
            new TeamsKind(),
            new TelegramKind(),
            new TwilioSmsKind(),
            new VictorOpsKind(),
            new WebhookKind(),
            new WebPushKind(),
            new ZulipKind());

    private ChannelKinds() {}

    public static Optional<ChannelKind> named(String name) {
        return ALL.stream().filter(kind -> kind.name().equals(name)).findFirst();
    }
}
