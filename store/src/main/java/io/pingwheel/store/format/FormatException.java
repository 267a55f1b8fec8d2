package io.pingwheel.store.format;

/** Stored bytes are damaged. */
public final class FormatException extends RuntimeException {
    public FormatException(String message) {
        super(message);
    }
}
