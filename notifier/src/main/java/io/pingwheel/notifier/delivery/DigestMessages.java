package io.pingwheel.notifier.delivery;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.pingwheel.core.Text;
import io.pingwheel.core.Words;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.TextLimits;
import io.pingwheel.store.channel.Outbox;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/** Puts many alerts into one message, which counts them all and names as many checks as fit. */
final class DigestMessages {
    static final int NAME_LENGTH_MAX = 60;

    private static final int ENDING_LENGTH = 80;

    /**
     * What a digest says of one check.
     *
     * @param outages how many times it went down within the digest
     */
    private record Line(Outbox.Entry latest, int outages) {
        static Line of(Outbox.Entry entry) {
            boolean wentDown =
                    entry.alert().event() == AlertEvent.DOWN && !(entry.alert().cause() instanceof Cause.Reminder);
            return new Line(entry, wentDown ? 1 : 0);
        }

        /** Merges a later alert of the check. A slow run does not replace the line's alert, since a status matters more. */
        Line then(Line later) {
            return new Line(later.event() == AlertEvent.SLOW ? latest : later.latest, outages + later.outages);
        }

        AlertEvent event() {
            return latest.alert().event();
        }

        boolean failedAndRecovered() {
            return event() == AlertEvent.UP && outages > 0;
        }

        String text() {
            String headline =
                    latest.alert().headline(TextLimits.start(latest.settings().name(), NAME_LENGTH_MAX));
            if (outages > 1) {
                return headline + " (it went down " + outages + " times)";
            }
            return failedAndRecovered() ? headline + " (it was down, and has recovered)" : headline;
        }
    }

    private DigestMessages() {}

    /** The entries are oldest first. */
    static Message of(List<Outbox.Entry> entries, String project, String link) {
        List<Line> lines = entries.stream()
                .collect(Collectors.toMap(Outbox.Entry::checkUuid, Line::of, Line::then, LinkedHashMap::new))
                .values()
                .stream()
                .sorted(Comparator.comparing(Line::event).thenComparing(line -> !line.failedAndRecovered()))
                .toList();
        Map<AlertEvent, Long> counts = lines.stream()
                .collect(Collectors.groupingBy(
                        Line::event, () -> new EnumMap<>(AlertEvent.class), Collectors.counting()));
        String title = counts.entrySet().stream()
                .map(count -> total(count.getKey(), count.getValue()))
                .collect(Collectors.joining(", "));
        List<Message.Fact> details = new ArrayList<>();
        details.add(new Message.Fact("Alerts in this digest", String.valueOf(entries.size())));
        long recovered = lines.stream().filter(Line::failedAndRecovered).count();
        if (recovered > 0) {
            details.add(new Message.Fact("Failed and recovered", Words.count(recovered, "check")));
        }
        Outbox.Entry last = entries.get(entries.size() - 1);
        // The same alerts make the same id, so that a provider can tell a repeat, and other alerts make another.
        UUID id = UUID.nameUUIDFromBytes(
                (entries.get(0).alertId() + " " + last.alertId() + " " + entries.size()).getBytes(US_ASCII));
        return new Message(
                id,
                new Message.Digest(entries.size()),
                Messages.tone(lines.get(0).event()),
                title,
                listing(lines),
                project,
                details,
                Message.Description.NONE,
                "",
                link,
                last.alert().atMs());
    }

    private static String listing(List<Line> lines) {
        StringBuilder text = new StringBuilder();
        int listed = 0;
        for (Line each : lines) {
            String line = Text.readable(each.text()) + "\n";
            if (text.length() + line.length() > Message.TEXT_LENGTH_MAX - ENDING_LENGTH) {
                text.append("And ").append(lines.size() - listed).append(" more.");
                break;
            }
            text.append(line);
            listed++;
        }
        return text.toString().strip();
    }

    private static String total(AlertEvent event, long count) {
        String verb = count == 1 ? " is " : " are ";
        return switch (event) {
            case DOWN -> Words.count(count, "check") + verb + "down";
            case UP -> Words.count(count, "check") + verb + "up again";
            case SLOW -> Words.count(count, "check") + verb + "slow";
            case CHANNEL_DISABLED -> Words.count(count, "channel") + verb + "disabled";
            case CHANNEL_FAILING -> Words.count(count, "channel") + verb + "failing";
        };
    }
}
