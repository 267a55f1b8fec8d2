package io.pingwheel.notifier.channel;

import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.UniqueKey;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a channel is asked to say, in parts that each provider lays out in its own way. Every part but the link is plain
 * text that may come from users: a sender escapes it and cuts it to its provider's limits. None holds a ping URL.
 *
 * @param id the same on every attempt
 * @param title one line of at most 200 characters, such as {@code Backup is down}
 * @param text why; for a digest, a line per check. At most {@value #TEXT_LENGTH_MAX} characters.
 * @param facts at most five short pairs, such as the last success
 * @param output the end of the job's output, or empty. When cutting it, keep its end.
 */
public record Message(
        UUID id,
        Topic topic,
        Tone tone,
        String title,
        String text,
        List<Fact> facts,
        String output,
        String link,
        long atMs) {
    public static final int TEXT_LENGTH_MAX = 1800;

    /** The colour or priority. */
    public enum Tone {
        DOWN,
        UP,
        WARNING,
        INFO
    }

    /** A label of ours and a value, neither empty. */
    public record Fact(String label, String value) {}

    /** What the message is about. Only senders that keep one event per check need to look. */
    public sealed interface Topic {
        /** The name of the event in payloads and in the delivery log. */
        String event();
    }

    /**
     * One alert about a check.
     *
     * @param uuid the secret in its ping URL, only for a template of the user's that asks for it
     */
    public record OfCheck(UUID uuid, CheckSettings settings, Alert alert) implements Topic {
        /** The check's public {@code unique_key}. */
        public String key() {
            return UniqueKey.of(uuid);
        }

        @Override
        public String event() {
            return alert.event().wireName();
        }
    }

    /** Another channel has been disabled. */
    public record OfChannel(UUID uuid, String name) implements Topic {
        @Override
        public String event() {
            return AlertEvent.CHANNEL_DISABLED.wireName();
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
        return new Message(id, topic, tone, title, text, facts, other, link, atMs);
    }

    /** The text and a line per fact, for providers that have no fields. */
    public String textWithFacts() {
        return Stream.concat(Stream.of(text), facts.stream().map(fact -> fact.label() + ": " + fact.value()))
                .collect(Collectors.joining("\n"));
    }
}
