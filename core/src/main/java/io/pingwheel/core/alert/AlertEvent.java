package io.pingwheel.core.alert;

import java.util.Arrays;
import java.util.Optional;

/** The kinds of alert. A channel can choose among them. */
public enum AlertEvent {
    DOWN("check.down"),
    UP("check.up"),
    /** A run took too long. The check stays up. */
    SLOW("check.slow"),
    /** Another channel of the project has stopped working. */
    CHANNEL_DISABLED("channel.disabled");

    private final String wireName;

    AlertEvent(String wireName) {
        this.wireName = wireName;
    }

    /** The name in payloads, in the API and in storage. */
    public String wireName() {
        return wireName;
    }

    public static Optional<AlertEvent> named(String wireName) {
        return Arrays.stream(values())
                .filter(event -> event.wireName.equals(wireName))
                .findFirst();
    }
}
