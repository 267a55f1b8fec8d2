package io.pingwheel.web.channel;

import io.pingwheel.core.Millis;
import io.pingwheel.core.Words;
import io.pingwheel.notifier.ChannelKinds;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.ChannelHealth;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/** A channel as its pages show it. Nothing in it is secret from members who may edit. */
public record ChannelView(UUID uuid, String name, String kindTitle, State state, String problem, ChannelHealth health) {
    /** Each with its word, and the kind of status whose shape it borrows. */
    public enum State {
        WORKING("Working", "up"),
        UNTESTED("Untested", "new"),
        UNLINKED("Not linked", "grace"),
        FAILING("Failing", "down"),
        DISABLED("Disabled", "paused");

        public final String label;
        public final String shape;

        State(String label, String shape) {
            this.label = label;
            this.shape = shape;
        }
    }

    static ChannelView of(Channel channel, ChannelConfig config, ChannelHealth health) {
        Optional<ChannelKind> kind = ChannelKinds.named(channel.kind());
        State state = health.lastAttemptMs() == Millis.NONE ? State.UNTESTED : State.WORKING;
        if (channel.disabled() != null) {
            state = State.DISABLED;
        } else if (kind.flatMap(known -> known.linking(config)).isPresent()) {
            state = State.UNLINKED;
        } else if (!health.lastError().isEmpty()) {
            state = State.FAILING;
        }
        String problem = Objects.requireNonNullElse(channel.disabled(), health.lastError());
        return new ChannelView(channel.uuid(), nameOf(channel), titleOf(channel), state, problem, health);
    }

    static String nameOf(Channel channel) {
        return channel.name().isBlank() ? titleOf(channel) : channel.name();
    }

    /** One of the counts in {@link ChannelHealth}. */
    public static String count(long count, String noun) {
        return count < ChannelHealth.COUNT_MAX ? Words.count(count, noun) : count + "+ " + noun + "s";
    }

    /** Below its project's path. */
    public String page() {
        return "/channels/" + uuid;
    }

    private static String titleOf(Channel channel) {
        return ChannelKinds.named(channel.kind()).map(ChannelKind::title).orElse(channel.kind());
    }
}
