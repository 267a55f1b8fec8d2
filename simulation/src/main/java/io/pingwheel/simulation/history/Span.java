package io.pingwheel.simulation.history;

import java.util.Locale;

/** The time from one instant until just before another. */
public record Span(long fromMs, long untilMs) {
    /** Later than any run, and safe to add to. */
    public static final long NEVER = Long.MAX_VALUE / 4;

    public boolean overlaps(long otherFromMs, long otherUntilMs) {
        return fromMs <= otherUntilMs && otherFromMs < untilMs;
    }

    public static String seconds(long ms) {
        return ms >= NEVER ? "never" : String.format(Locale.ROOT, "%.3f s", ms / 1000.0);
    }
}
