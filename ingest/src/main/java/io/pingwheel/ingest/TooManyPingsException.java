package io.pingwheel.ingest;

/** A check is being pinged faster than the operator allows. */
public final class TooManyPingsException extends RuntimeException {
    private final long waitMs;

    TooManyPingsException(long waitMs) {
        super("too many pings for this check", null, false, false);
        this.waitMs = waitMs;
    }

    public long waitSeconds() {
        return (waitMs + 999) / 1000;
    }
}
