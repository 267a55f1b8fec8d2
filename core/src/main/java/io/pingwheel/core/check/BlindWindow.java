package io.pingwheel.core.check;

/** A time in which Pingwheel may not have heard a ping that was sent. */
public record BlindWindow(long startMs, long endMs) {
    /** Ingest being silent for longer than this is a blind window. A shorter gap is left to clients' retries. */
    public static final long GAP_MS_MAX = 3000;
}
