package io.pingwheel.notifier.delivery;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.pingwheel.core.Millis;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.Text;
import io.pingwheel.core.Words;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.ScheduleHint;
import io.pingwheel.notifier.channel.Fit;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.store.channel.Outbox;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/** Puts alerts into words. */
public final class Messages {
    private static final int DIGEST_NAME_LENGTH_MAX = 60;
    private static final int DIGEST_ENDING_LENGTH = 80;

    private final SiteRoot site;

    public Messages(SiteRoot site) {
        this.site = site;
    }

    public Message trial(long nowMs) {
        return new Message(
                UUID.randomUUID(),
                new Message.Trial(),
                Message.Tone.INFO,
                "Test from Pingwheel",
                "This channel works. Alerts will arrive here.",
                List.of(),
                "",
                site.url() + "/",
                nowMs);
    }

    public Message of(Outbox.Entry entry) {
        Alert alert = entry.alert();
        CheckSettings check = entry.settings();
        ZoneId zone = check.rules().timing().zone();
        String title = Text.readable(alert.headline(check.name()));
        String text = Fit.start(Text.readable(alert.reason(zone) + background(entry)), Message.TEXT_LENGTH_MAX);
        if (alert.event() == AlertEvent.CHANNEL_DISABLED) {
            Message.Topic topic = new Message.OfChannel(entry.checkUuid(), check.name());
            return new Message(
                    entry.alertId(),
                    topic,
                    Message.Tone.WARNING,
                    title,
                    text,
                    List.of(),
                    "",
                    site.url() + "/",
                    alert.atMs());
        }
        List<Message.Fact> facts = new ArrayList<>();
        if (alert.event() == AlertEvent.DOWN) {
            facts.add(new Message.Fact(
                    "Last success",
                    alert.lastSuccessMs() == Millis.NONE ? "Never" : Words.time(alert.lastSuccessMs(), zone)));
        }
        String tags = Text.readable(Text.oneLine(check.tags())).strip();
        if (!tags.isEmpty()) {
            facts.add(new Message.Fact("Tags", Fit.start(tags, 100)));
        }
        Message.OfCheck topic = new Message.OfCheck(entry.checkUuid(), check, alert);
        return new Message(
                entry.alertId(),
                topic,
                tone(alert.event()),
                title,
                text,
                facts,
                entry.output(),
                site.checkUrl(topic.key()),
                alert.atMs());
    }

    /** One message that counts all of the alerts, and names as many checks as fit: those that are down first. */
    public Message digest(List<Outbox.Entry> entries) {
        Collection<Outbox.Entry> latest = entries.stream()
                .collect(Collectors.toMap(
                        Outbox.Entry::checkUuid, entry -> entry, Messages::lastWord, LinkedHashMap::new))
                .values();
        Map<AlertEvent, Long> counts = latest.stream()
                .collect(Collectors.groupingBy(
                        entry -> entry.alert().event(), () -> new EnumMap<>(AlertEvent.class), Collectors.counting()));
        String title = counts.entrySet().stream()
                .map(count -> total(count.getKey(), count.getValue()))
                .collect(Collectors.joining(", "));
        StringBuilder text = new StringBuilder();
        int listed = 0;
        for (Outbox.Entry entry : latest.stream()
                .sorted(Comparator.comparing(each -> each.alert().event()))
                .toList()) {
            String line =
                    Text.readable(entry.alert()
                                    .headline(Fit.start(entry.settings().name(), DIGEST_NAME_LENGTH_MAX))) + "\n";
            if (text.length() + line.length() > Message.TEXT_LENGTH_MAX - DIGEST_ENDING_LENGTH) {
                break;
            }
            text.append(line);
            listed++;
        }
        if (listed < latest.size()) {
            text.append("And ").append(latest.size() - listed).append(" more.");
        }
        Outbox.Entry last = entries.get(entries.size() - 1);
        // The same alerts make the same id, so that a provider can tell a repeat, and other alerts make another.
        UUID id = UUID.nameUUIDFromBytes(
                (entries.get(0).alertId() + " " + last.alertId() + " " + entries.size()).getBytes(US_ASCII));
        return new Message(
                id,
                new Message.Digest(entries.size()),
                tone(counts.keySet().iterator().next()),
                title,
                text.toString().strip(),
                List.of(new Message.Fact("Alerts in this digest", String.valueOf(entries.size()))),
                "",
                site.url() + "/",
                last.alert().atMs());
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
                                : Fit.start(Text.oneLine(name), DIGEST_NAME_LENGTH_MAX))
                        .collect(Collectors.joining(", "))
                + (unnamed > 0 ? " and " + unnamed + " more." : ".");
    }

    /** A slow run says less than a change of status. */
    private static Outbox.Entry lastWord(Outbox.Entry earlier, Outbox.Entry later) {
        return later.alert().event() == AlertEvent.SLOW ? earlier : later;
    }

    private static String total(AlertEvent event, long count) {
        String verb = count == 1 ? " is " : " are ";
        return switch (event) {
            case DOWN -> Words.count(count, "check") + verb + "down";
            case UP -> Words.count(count, "check") + verb + "up again";
            case SLOW -> Words.count(count, "check") + verb + "slow";
            case CHANNEL_DISABLED -> Words.count(count, "channel") + verb + "disabled";
        };
    }

    private static Message.Tone tone(AlertEvent event) {
        return switch (event) {
            case DOWN -> Message.Tone.DOWN;
            case UP -> Message.Tone.UP;
            case SLOW, CHANNEL_DISABLED -> Message.Tone.WARNING;
        };
    }
}
