package io.pingwheel.notifier.support;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.Text;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.TextLimits;
import io.pingwheel.notifier.delivery.Messages;
import io.pingwheel.store.channel.ChannelProject;
import io.pingwheel.store.channel.Outbox;
import java.util.UUID;
import java.util.stream.Stream;

/** Messages, worded as the notifier words them. */
public final class Samples {
    public static final SiteRoot SITE = new SiteRoot("https://pingwheel.example.org");
    public static final UUID CHECK = UUID.fromString("5bf66975-d4c7-4bf5-bcc8-b8d8a82ea278");
    public static final long AT_MS = 1_800_000_000_000L;

    /** Mentions and markup of every provider. */
    public static final String HOSTILE =
            "@everyone @here @all <!channel> <@U1> <users/all> @**all** <b>&</b> [x](http://e) ``` *_~|\\ \"$NAME";

    public static final ChannelProject PROJECT = new ChannelProject("Production", "k3y0fTheProject-123456");

    private static final Messages MESSAGES = new Messages(SITE, PROJECT);

    private Samples() {}

    public static Message down(String name, String output) {
        return MESSAGES.of(entry(CHECK, AlertEvent.DOWN, new Cause.Failed(3), name, output));
    }

    public static Message downAt(SiteRoot site, String name, String output) {
        return new Messages(site, PROJECT).of(entry(CHECK, AlertEvent.DOWN, new Cause.Failed(3), name, output));
    }

    /** As {@link #down}, for a check that has a description. */
    public static Message described(String name, String description, String output) {
        return MESSAGES.of(entry(CHECK, AlertEvent.DOWN, new Cause.Failed(3), name, description, output));
    }

    /** The same message with another reason, cut as the notifier cuts one. */
    public static Message withReason(Message message, String reason) {
        return new Message(
                message.id(),
                message.topic(),
                message.tone(),
                message.title(),
                TextLimits.start(reason, Message.TEXT_LENGTH_MAX),
                message.project(),
                message.details(),
                message.description(),
                message.output(),
                message.link(),
                message.atMs());
    }

    public static Message up(String name) {
        return MESSAGES.of(entry(CHECK, AlertEvent.UP, new Cause.Recovered(AT_MS - 90_000), name, ""));
    }

    public static Message slow(String name) {
        return MESSAGES.of(entry(CHECK, AlertEvent.SLOW, new Cause.Unfinished(AT_MS - 90_000), name, ""));
    }

    public static Message channelDisabled(String name) {
        return MESSAGES.of(entry(
                UUID.randomUUID(), AlertEvent.CHANNEL_DISABLED, new Cause.Refused("HTTP 404: " + name), name, ""));
    }

    public static Message digest(int count, String name) {
        return MESSAGES.digest(
                Stream.generate(() -> entry(UUID.randomUUID(), AlertEvent.DOWN, new Cause.Failed(1), name, ""))
                        .limit(count)
                        .toList());
    }

    public static Message trial() {
        return MESSAGES.trial(AT_MS);
    }

    /** The name is also the check's tags. */
    public static Outbox.Entry entry(UUID check, AlertEvent event, Cause cause, String name, String output) {
        return entry(check, event, cause, name, "", output);
    }

    private static Outbox.Entry entry(
            UUID check, AlertEvent event, Cause cause, String name, String description, String output) {
        Alert alert = new Alert(
                event,
                AT_MS,
                cause,
                AT_MS - 3_600_000,
                7,
                cause instanceof Cause.Failed failed ? failed.exitStatus() : 0);
        CheckSettings settings =
                new CheckSettings(Text.start(name, 100), "backup", name, description, CheckRules.DEFAULT);
        return new Outbox.Entry(
                1,
                1,
                UUID.randomUUID(),
                0,
                0,
                alert,
                check,
                settings,
                Text.end(output, Outbox.OUTPUT_LENGTH_MAX),
                Outbox.Background.NONE,
                "");
    }
}
