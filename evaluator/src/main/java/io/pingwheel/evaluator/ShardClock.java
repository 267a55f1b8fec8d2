package io.pingwheel.evaluator;

import io.pingwheel.core.Millis;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.ClockStep;
import io.pingwheel.store.time.AgreedClock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One shard's time: that of the latest entry, but never earlier than that of the one before, and never in the future.
 * It jumps, either way, only by a {@link ClockStep}.
 */
final class ShardClock {
    /** Processes may differ by this much, and each learns of a step up to this much later than another. */
    private static final long SKEW_MS_MAX = 1000;

    private static final long NEAR_MS = 3 * SKEW_MS_MAX;

    private long timeMs;
    private AgreedClock.@Nullable Step followed;

    /** The last sign of life is {@link Millis#NONE} before the first. */
    ShardClock(long lastLifeMs) {
        timeMs = lastLifeMs == Millis.NONE ? 0 : lastLifeMs;
    }

    long timeMs() {
        return timeMs;
    }

    /** The step that lies between the shard's time and an entry, if there is one. */
    @Nullable
    ClockStep stepBefore(long entryMs, AgreedClock clock, List<BlindWindow> blindWindows) {
        long nowMs = clock.nowMs();
        AgreedClock.Step seen = clock.lastStep();
        if (seen != null && !seen.equals(followed) && liesAhead(seen, Math.min(entryMs, nowMs + SKEW_MS_MAX), nowMs)) {
            return new ClockStep(timeMs, Math.min(nowMs, timeMs + seen.lengthMs()), exactSinceMs(seen, blindWindows));
        }
        // The clocks went back while no evaluator was watching.
        return timeMs > nowMs + NEAR_MS ? new ClockStep(timeMs, nowMs, Millis.NONE) : null;
    }

    void follow(ClockStep step, AgreedClock clock) {
        timeMs = step.toMs();
        if (step.exactSinceMs() != Millis.NONE) {
            followed = clock.lastStep();
        }
    }

    /** Moves on to an entry, and gives its time. */
    long advance(long entryMs, AgreedClock clock) {
        timeMs = Math.max(timeMs, inPresentTime(entryMs, clock));
        return timeMs;
    }

    /** An entry dated in the future was written before a step back, or by a process whose clock cannot be trusted. */
    private long inPresentTime(long entryMs, AgreedClock clock) {
        long nowMs = clock.nowMs();
        AgreedClock.Step seen = clock.lastStep();
        if (entryMs > nowMs + SKEW_MS_MAX) {
            return seen != null && seen.lengthMs() < 0 ? Math.min(nowMs, entryMs + seen.lengthMs()) : nowMs;
        }
        if (seen == null) {
            return entryMs;
        }
        // The entry's writer may not yet have learnt of a step forward that this shard has already followed.
        boolean lagsStep = seen.lengthMs() > 0
                && timeMs >= seen.toMs() - NEAR_MS
                && entryMs < Math.min(seen.toMs(), timeMs - seen.lengthMs() / 2);
        return lagsStep ? Math.min(nowMs, entryMs + seen.lengthMs()) : entryMs;
    }

    private boolean liesAhead(AgreedClock.Step step, long entryMs, long nowMs) {
        if (timeMs == 0 || timeMs > step.fromMs() + NEAR_MS) {
            return false;
        }
        return step.lengthMs() > 0
                ? entryMs >= step.toMs() - NEAR_MS && entryMs - timeMs >= step.lengthMs() - SKEW_MS_MAX
                : timeMs > nowMs + 2 * SKEW_MS_MAX;
    }

    /**
     * A step back may undo a step forward that nobody saw, as when a host boots with a wrong clock. The unseen step looks like a
     * blind window, and the times before that window are already right, so they must not be moved.
     */
    private static long exactSinceMs(AgreedClock.Step step, List<BlindWindow> blindWindows) {
        return blindWindows.stream()
                .filter(window -> step.lengthMs() < 0 && window.endMs() - window.startMs() > -step.lengthMs() / 2)
                .mapToLong(BlindWindow::endMs)
                .max()
                .orElse(0);
    }
}
