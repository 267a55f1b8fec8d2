package io.pingwheel.notifier.channel;

/** A channel's settings cannot be used. The reason continues the field's name, and never repeats its value. */
public final class InvalidConfigException extends RuntimeException {
    private final String field;
    private final String reason;

    public InvalidConfigException(String field, String reason) {
        super("config." + field + " " + reason, null, false, false);
        this.field = field;
        this.reason = reason;
    }

    public String field() {
        return field;
    }

    public String reason() {
        return reason;
    }
}
