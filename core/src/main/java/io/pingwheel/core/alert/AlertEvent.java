package io.pingwheel.core.alert;

import java.util.Arrays;
import java.util.Optional;

/** The kinds of alert. A channel can choose among them. */
public enum AlertEvent {
    DOWN("check.down"),
    UP("check.up"),
    /** A run took too long. The check stays up. */
    SLOW("check.slow"),
    /** Another channel of the project has been disabled, because its destination is gone. */
    CHANNEL_DISABLED("channel.disabled"),
    /** Another channel of the project has delivered nothing for an hour. It is still tried. */
    CHANNEL_FAILING("channel.failing");

    private final String wireName;

    AlertEvent(String wireName) {
        this.wireName = wireName;
    }

    /** The name in payloads, in the API and in storage. */
    public String wireName() {
        return wireName;
    }

    /** Whether it concerns a channel, and not a check. */
    public boolean isAboutChannel() {
        return this == CHANNEL_DISABLED || this == CHANNEL_FAILING;
    }

    public static Optional<AlertEvent> named(String wireName) {
        return Arrays.stream(values())
                .filter(event -> event.wireName.equals(wireName))
                .findFirst();
    }
}
