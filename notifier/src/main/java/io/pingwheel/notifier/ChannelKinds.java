package io.pingwheel.notifier;

import io.pingwheel.notifier.apprise.AppriseKind;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.discord.DiscordKind;
import io.pingwheel.notifier.email.EmailKind;
import io.pingwheel.notifier.googlechat.GoogleChatKind;
import io.pingwheel.notifier.gotify.GotifyKind;
import io.pingwheel.notifier.matrix.MatrixKind;
import io.pingwheel.notifier.mattermost.MattermostKind;
import io.pingwheel.notifier.msteamsw.TeamsKind;
import io.pingwheel.notifier.ntfy.NtfyKind;
import io.pingwheel.notifier.pd.PagerDutyKind;
import io.pingwheel.notifier.po.PushoverKind;
import io.pingwheel.notifier.rocketchat.RocketChatKind;
import io.pingwheel.notifier.slack.SlackKind;
import io.pingwheel.notifier.sms.TwilioSmsKind;
import io.pingwheel.notifier.telegram.TelegramKind;
import io.pingwheel.notifier.victorops.VictorOpsKind;
import io.pingwheel.notifier.webhook.WebhookKind;
import io.pingwheel.notifier.webpush.WebPushKind;
import io.pingwheel.notifier.zulip.ZulipKind;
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
