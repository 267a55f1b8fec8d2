package io.pingwheel.notifier.delivery;

import io.pingwheel.core.Millis;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.Text;
import io.pingwheel.core.Words;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.ScheduleHint;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.ScheduleText;
import io.pingwheel.notifier.channel.TextLimits;
import io.pingwheel.store.channel.ChannelProject;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.health.SelfCheckAlerts;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;

/** Puts one project's alerts into words. */
public final class Messages {
    private static final int FACT_LENGTH_MAX = 100;

    private final SiteRoot site;
    private final String projectName;
    private final String pingKey;

    public Messages(SiteRoot site, ChannelProject project) {
        this.site = site;
        projectName = factValue(project.name());
        pingKey = project.pingKey();
    }

    public Message trial(long nowMs) {
        return aboutNoCheck(
                UUID.randomUUID(),
                new Message.Trial(),
                Message.Tone.INFO,
                "Test from Pingwheel",
                "This channel works. Alerts will arrive here.",
                nowMs);
    }

    public Message of(Outbox.Entry entry) {
        Alert alert = entry.alert();
        CheckSettings check = entry.settings();
        if (alert.event().isAboutChannel()) {
            return notice(entry.alertId(), alert, entry.checkUuid(), check.name());
        }
        if (alert.isAboutSelfCheck()) {
            return selfCheck(entry.alertId(), alert, entry.checkUuid());
        }
        ZoneId zone = check.rules().timing().zone();
        List<Message.Fact> details = new ArrayList<>();
        if (alert.event() == AlertEvent.DOWN) {
            details.add(new Message.Fact(
                    "Last success",
                    alert.lastSuccessMs() == Millis.NONE ? "Never" : Words.time(alert.lastSuccessMs(), zone)));
        }
        if (!(alert.cause() instanceof Cause.Deleted)) {
            details.add(new Message.Fact("Schedule", ScheduleText.of(check.rules())));
        }
        String tags = factValue(check.tags());
        if (!tags.isEmpty()) {
            details.add(new Message.Fact("Tags", tags));
        }
        Message.OfCheck topic = new Message.OfCheck(entry.checkUuid(), check, alert);
        return new Message(
                entry.alertId(),
                topic,
                tone(alert.event()),
                Text.readable(alert.headline(check.name())),
                TextLimits.start(Text.readable(alert.reason(zone) + background(entry)), Message.TEXT_LENGTH_MAX),
                projectName,
                details,
                AlertDescription.of(check.description(), entry.checkUuid(), pingKey),
                entry.output(),
                site.checkUrl(topic.key()),
                alert.atMs());
    }

    /** The entries are oldest first. */
    public Message digest(List<Outbox.Entry> entries) {
        return DigestMessages.of(entries, projectName, site.url() + "/");
    }

    /** Says that a channel is failing or disabled. */
    Message notice(UUID id, Alert alert, UUID channel, String channelName) {
        return aboutNoCheck(
                id,
                new Message.OfChannel(channel, channelName, alert.event()),
                Message.Tone.WARNING,
                Text.readable(alert.headline(channelName)),
                Text.readable(alert.reason(ZoneId.of("UTC"))),
                alert.atMs());
    }

    /** Says that the public address has failed or recovered. Incident services pair the two by the UUID. */
    Message selfCheck(UUID id, Alert alert, UUID uuid) {
        return aboutNoCheck(
                id,
                new Message.OfCheck(uuid, SelfCheckAlerts.SETTINGS, alert),
                tone(alert.event()),
                alert.headline(SelfCheckAlerts.SETTINGS.name()),
                TextLimits.start(Text.readable(alert.reason(ZoneId.of("UTC"))), Message.TEXT_LENGTH_MAX),
                alert.atMs());
    }

    static Message.Tone tone(AlertEvent event) {
        return switch (event) {
            case DOWN -> Message.Tone.DOWN;
            case UP -> Message.Tone.UP;
            case SLOW, CHANNEL_DISABLED, CHANNEL_FAILING -> Message.Tone.WARNING;
        };
    }

    private Message aboutNoCheck(
            UUID id, Message.Topic topic, Message.Tone tone, String title, String text, long atMs) {
        return new Message(
                id,
                topic,
                tone,
                title,
                text,
                projectName,
                List.of(),
                Message.Description.NONE,
                "",
                site.url() + "/",
                atMs);
    }

    private static String factValue(String text) {
        return TextLimits.start(Text.readable(Text.oneLine(text)).strip(), FACT_LENGTH_MAX);
    }

    private static String background(Outbox.Entry entry) {
        Outbox.Background background = entry.background();
        CheckRules rules = entry.settings().rules();
        String hint = ScheduleHint.find(rules, background.pings())
                .map(found -> " " + found.describe(rules.timing().zone()))
                .orElse("");
        if (background.dependants() == 0) {
            return hint;
        }
        int unnamed = background.dependants() - background.dependantNames().size();
        return hint + " While it is down, the alerts of the checks that depend on it are held: "
                + background.dependantNames().stream()
                        .map(name -> name.isBlank()
                                ? "an unnamed check"
                                : TextLimits.start(Text.oneLine(name), DigestMessages.NAME_LENGTH_MAX))
                        .collect(Collectors.joining(", "))
                + (unnamed > 0 ? " and " + unnamed + " more." : ".");
    }
}
