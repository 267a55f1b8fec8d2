package io.pingwheel.notifier.channel;

import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.UniqueKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a channel is asked to say, in parts that each provider lays out in its own way. Every part but the link is plain
 * text that may come from users: a sender escapes it and cuts it to its provider's limits. None holds a ping URL.
 *
 * @param id the same on every attempt
 * @param title one line of at most 200 characters, such as {@code Backup is down}
 * @param text the reason, or for a digest a line per check. At most {@value #TEXT_LENGTH_MAX} characters.
 * @param project the project's name, in at most 100 characters
 * @param details at most three short pairs, such as the last success. Senders show {@link #facts}, which has them.
 * @param output the end of the job's output, or empty. When cutting it, keep its end.
 */
public record Message(
        UUID id,
        Topic topic,
        Tone tone,
        String title,
        String text,
        String project,
        List<Fact> details,
        Description description,
        String output,
        String link,
        long atMs) {
    public static final int TEXT_LENGTH_MAX = 1800;

    private static final String COUNTS_ONLY = "The channel's delivery log names them.";

    /** The colour or priority. */
    public enum Tone {
        DOWN,
        UP,
        WARNING,
        INFO;

        /** The colour of the bar beside a message in a chat. */
        public int rgb() {
            return switch (this) {
                case DOWN -> 0xd92d20;
                case UP -> 0x12b76a;
                case WARNING -> 0xf79009;
                case INFO -> 0x667085;
            };
        }
    }

    /** A label that Pingwheel chose, and its value. Neither is empty. */
    public record Fact(String label, String value) {}

    /**
     * What the check's owner has written about it.
     *
     * @param text at most 800 characters, in any number of lines; empty if there is none
     * @param links those of its links that a cut of the text could lose, with spaces between them, or empty
     */
    public record Description(String text, String links) {
        public static final Description NONE = new Description("", "");

        /** The text, followed by those links that are no longer in it because it was cut. */
        public String withLinks() {
            return Stream.concat(Stream.of(text), Stream.of(links.split(" ")).filter(link -> !text.contains(link)))
                    .collect(Collectors.joining("\n"));
        }
    }

    /** What the message is about. Only senders that keep one event per check need to look. */
    public sealed interface Topic {
        /** The name of the event in payloads and in the delivery log. */
        String event();
    }

    /**
     * One alert about a check, or about the self-check, which senders treat like a check.
     *
     * @param uuid the secret in the check's ping URL, which is sent only if a user's template asks for it
     */
    public record OfCheck(UUID uuid, CheckSettings settings, Alert alert) implements Topic {
        /** The check's public {@code unique_key}. */
        public String key() {
            return UniqueKey.of(uuid);
        }

        @Override
        public String event() {
            return (alert.isAboutSelfCheck() ? "self_" : "") + alert.event().wireName();
        }

        /** When the check expects its pings, in words. The self-check expects none. */
        public String schedule() {
            return alert.isAboutSelfCheck() ? "" : ScheduleText.of(settings.rules());
        }
    }

    /** Another channel is failing or has been disabled. */
    public record OfChannel(UUID uuid, String name, AlertEvent what) implements Topic {
        @Override
        public String event() {
            return what.wireName();
        }
    }

    /** Many alerts in one message. */
    public record Digest(int alerts) implements Topic {
        @Override
        public String event() {
            return "digest";
        }
    }

    /** A user wants to see that the channel works. */
    public record Trial() implements Topic {
        @Override
        public String event() {
            return "channel.test";
        }
    }

    public Message withOutput(String other) {
        return new Message(id, topic, tone, title, text, project, details, description, other, link, atMs);
    }

    /**
     * The same message with less in it that a provider could dislike: without the output, then without the description,
     * and a digest with its counts only. It is empty when nothing more can go.
     */
    public Optional<Message> plainer() {
        if (!output.isEmpty()) {
            return Optional.of(withOutput(""));
        }
        String plainText = topic instanceof Digest ? COUNTS_ONLY : text;
        return description.equals(Description.NONE) && plainText.equals(text)
                ? Optional.empty()
                : Optional.of(new Message(
                        id, topic, tone, title, plainText, project, details, Description.NONE, "", link, atMs));
    }

    /** At most six pairs. The description is last, so a sender that cuts the end of them loses the least. */
    public List<Fact> facts() {
        List<Fact> facts = new ArrayList<>(details);
        facts.add(0, new Fact("Project", project));
        facts.add(Math.min(2, facts.size()), new Fact("Links", description.links()));
        facts.add(new Fact("Description", description.text()));
        facts.removeIf(fact -> fact.value().isEmpty());
        return facts;
    }

    /** The text and a line per fact, for providers that have no fields. */
    public String textWithFacts() {
        return Stream.concat(Stream.of(text), facts().stream().map(fact -> fact.label() + ": " + fact.value()))
                .collect(Collectors.joining("\n"));
    }
}
