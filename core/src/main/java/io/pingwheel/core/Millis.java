package io.pingwheel.core;

/** Times are milliseconds since 1970 and durations are milliseconds, both in a plain {@code long}. */
public final class Millis {
    /** No such time or duration. It is later than every time, so the earlier of two times is their minimum. */
    public static final long NONE = Long.MAX_VALUE;

    private Millis() {}

    public static long ofSeconds(long seconds) {
        return seconds * 1000;
    }

    /** A sum that stays {@link #NONE} when the time is. */
    public static long plus(long timeMs, long durationMs) {
        return timeMs == NONE ? NONE : timeMs + durationMs;
    }
}
