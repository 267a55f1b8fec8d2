package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * More time for a check whose ping may have been sent in a blind window.
 *
 * @param untilMs the new deadline
 * @param window from the start of the window that earned it, to the end of the last that has prolonged it
 */
public record Reprieve(long untilMs, BlindWindow window) {
    private static final long LENGTH_MS_MAX = Duration.ofMinutes(15).toMillis();

    /** Jobs ping somewhat before they are due, so a window that ended this shortly before counts too. */
    private static final long EARLY_MS_MAX = Duration.ofMinutes(1).toMillis();

    /**
     * What the blind windows make of a deadline that has come.
     *
     * <p>The check gets its period plus its grace time after the window. Later windows only add their own length, so
     * that the time is one in which Pingwheel could hear, and yet repeated trouble cannot put an alert off for ever.
     *
     * @param expectedMs when the ping was due, or the run started
     * @param windows oldest first, none overlapping
     * @return null if no window touches the check; else a reprieve, which may have run out already
     */
    static @Nullable Reprieve at(long deadlineMs, long expectedMs, Draft check, List<BlindWindow> windows) {
        Reprieve reprieve = check.reprieve;
        for (BlindWindow window : windows) {
            if (reprieve == null) {
                reprieve = window.startMs() <= deadlineMs ? grant(window, expectedMs, check) : null;
            } else if (window.endMs() > reprieve.window.endMs()
                    && window.startMs() <= Math.max(deadlineMs, reprieve.untilMs)) {
                long blindMs = window.endMs() - Math.max(window.startMs(), reprieve.window.endMs());
                // A window that begins after the reprieve has run out, but before the deadline, earns a new reprieve.
                reprieve = window.startMs() > reprieve.untilMs
                        ? grant(window, expectedMs, check)
                        : new Reprieve(
                                reprieve.untilMs + blindMs, new BlindWindow(reprieve.window.startMs(), window.endMs()));
            }
        }
        return reprieve;
    }

    private static @Nullable Reprieve grant(BlindWindow window, long expectedMs, Draft check) {
        Timing timing = check.rules.timing();
        long nextMs = timing.dueAfter(expectedMs);
        long periodMs = Math.min(LENGTH_MS_MAX, nextMs - expectedMs);
        if (check.dueMs != expectedMs && nextMs != Millis.NONE) {
            // A run that started late is close to the next scheduled time, and still gets a whole period.
            periodMs = Math.max(periodMs, Math.min(LENGTH_MS_MAX, timing.dueAfter(nextMs) - nextMs));
        }
        long earlyMs = check.dueMs == expectedMs ? Math.min(EARLY_MS_MAX, periodMs / 2) : 0;
        // A window that ended before the last ping, or before the wait for the first began, has hidden no early ping.
        long waitingSinceMs = check.lastPingMs == Millis.NONE ? check.countFromMs : check.lastPingMs;
        boolean overBefore = waitingSinceMs != Millis.NONE && waitingSinceMs >= window.endMs() && earlyMs > 0;
        if (overBefore || window.endMs() <= expectedMs - earlyMs) {
            return null;
        }
        return new Reprieve(window.endMs() + Math.min(LENGTH_MS_MAX, periodMs + timing.graceMs()), window);
    }
}
