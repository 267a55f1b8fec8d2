package io.pingwheel.core.alert;

import java.util.Arrays;
import java.util.Optional;

/** The kinds of alert. */
public enum AlertEvent {
    DOWN("check.down"),
    UP("check.up");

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
