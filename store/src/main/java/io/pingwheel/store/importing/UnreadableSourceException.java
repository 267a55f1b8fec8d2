package io.pingwheel.store.importing;

import io.pingwheel.core.Text;

/** An import cannot read its source. The message is one line for the operator. */
public final class UnreadableSourceException extends RuntimeException {
    public UnreadableSourceException(String message) {
        super(message, null, false, false);
    }

    public static UnreadableSourceException ofDatabase(Exception cause) {
        return new UnreadableSourceException("the source cannot be read as the database of Healthchecks 3 or 4: "
                + Text.oneLine(String.valueOf(cause.getMessage())));
    }
}
