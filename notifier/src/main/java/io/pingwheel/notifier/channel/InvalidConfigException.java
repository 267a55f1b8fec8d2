package io.pingwheel.notifier.channel;

/** A channel's settings cannot be used. The message names the field and does not repeat its value. */
public final class InvalidConfigException extends RuntimeException {
    public InvalidConfigException(String message) {
        super(message, null, false, false);
    }
}
