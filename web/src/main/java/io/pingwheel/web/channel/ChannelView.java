package io.pingwheel.web.channel;

import io.pingwheel.control.channel.ChannelService;
import io.pingwheel.core.Millis;
import io.pingwheel.core.Words;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.ChannelHealth;
import java.util.Objects;
import java.util.UUID;

/** A channel as its pages show it. The problem may quote a provider, so only members who may edit see it. */
public record ChannelView(UUID uuid, String name, String kindTitle, State state, String problem, ChannelHealth health) {
    /** Each state has a label, and borrows its icon from one of the statuses of a check. */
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

    static ChannelView of(Channel channel, boolean awaitsLink, ChannelHealth health) {
        State state = health.lastAttemptMs() == Millis.NONE ? State.UNTESTED : State.WORKING;
        if (channel.disabled() != null) {
            state = State.DISABLED;
        } else if (awaitsLink) {
            state = State.UNLINKED;
        } else if (!health.lastError().isEmpty()) {
            state = State.FAILING;
        }
        String problem = Objects.requireNonNullElse(channel.disabled(), health.lastError());
        return new ChannelView(
                channel.uuid(),
                ChannelService.displayName(channel),
                ChannelService.kindTitle(channel),
                state,
                problem,
                health);
    }

    /** Words for one of the counts in {@link ChannelHealth}, with a plus sign if counting stopped at its limit. */
    public static String count(long count, String noun) {
        return count < ChannelHealth.COUNT_MAX ? Words.count(count, noun) : count + "+ " + noun + "s";
    }

    /** The path of the channel's page, below that of its project. */
    public String page() {
        return "/channels/" + uuid;
    }
}
