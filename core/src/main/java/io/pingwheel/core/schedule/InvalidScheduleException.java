package io.pingwheel.core.schedule;

/** A text is not a valid schedule. The message names the cause, for the person who wrote the text. */
public final class InvalidScheduleException extends RuntimeException {
    InvalidScheduleException(String reason) {
        super(reason, null, false, false);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
