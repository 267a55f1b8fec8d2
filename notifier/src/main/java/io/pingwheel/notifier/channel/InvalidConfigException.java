package io.pingwheel.notifier.channel;

/** A channel's settings cannot be used. The problem follows the field's name, and does not repeat its value. */
public final class InvalidConfigException extends RuntimeException {
    private final String field;

    public InvalidConfigException(String field, String problem) {
        super("config." + field + " " + problem, null, false, false);
        this.field = field;
    }

    public String field() {
        return field;
    }
}
