package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A jump of the clock by which checks are judged, in which no real time passed. A check's state is carried over it so that
 * no job has less time than it had, and none has to wait for the clock to come round again.
 *
 * @param exactSinceMs times from this one on were read from the clock that jumped, and move by just as much. Of earlier
 *     ones it is only known that they have passed. It is {@link Millis#NONE} if the jump's true length is unknown.
 */
public record ClockStep(long fromMs, long toMs, long exactSinceMs) {
    /** The state in the new time. The snooze keeps its end, which a person chose. */
    public CheckState carry(CheckRules rules, CheckState state) {
        Extras extras = state.extras();
        Run run = carry(state.run());
        long lastPingMs = shown(state.lastPingMs());
        if (run != null && state.run() != null && state.run().startMs() >= state.lastPingMs()) {
            // The rules compare the run's start with the last ping, so their order must survive.
            lastPingMs = Math.min(lastPingMs, run.startMs());
        }
        long countFromMs = extras.countFromMs();
        if (state.dueMs() != Millis.NONE) {
            long countedFromMs = past(countFromMs == Millis.NONE ? state.lastPingMs() : countFromMs);
            countFromMs = countedFromMs == lastPingMs ? Millis.NONE : countedFromMs;
        }
        Extras carried = new Extras(
                extras.failures(),
                extras.successes(),
                countFromMs,
                extras.earlierRuns().stream().map(this::move).toList(),
                carry(extras.timedOut()),
                extras.held(),
                reviewAtMs(extras),
                extras.snooze(),
                carry(extras.reprieve()),
                shown(extras.incidentSinceMs()),
                List.of());
        return new CheckState(
                state.status(),
                state.pingCount(),
                lastPingMs,
                // The next success counts towards a recovery only if it follows this one in time.
                extras.successes() > 0 ? past(state.lastSuccessMs()) : shown(state.lastSuccessMs()),
                dueMs(rules, state.dueMs(), countFromMs == Millis.NONE ? lastPingMs : countFromMs),
                run,
                state.lastDurationMs(),
                state.lastExitStatus(),
                shown(state.downSinceMs()),
                carried.equals(Extras.NONE) ? Extras.NONE : carried);
    }

    /** A window in the new time. */
    public BlindWindow carry(BlindWindow window) {
        long endMs = past(window.endMs());
        return new BlindWindow(Math.min(past(window.startMs()), endMs), endMs);
    }

    private long dueMs(CheckRules rules, long dueMs, long countFromMs) {
        if (dueMs == Millis.NONE || countFromMs == Millis.NONE) {
            return planned(dueMs);
        }
        if (rules.timing().schedule() == null) {
            return rules.dueAfter(countFromMs);
        }
        long nextMs = rules.timing().dueAfter(toMs);
        if (toMs > fromMs) {
            // A run that was late stays as late, and one whose time was skipped is not missed.
            return dueMs <= fromMs ? planned(dueMs) : Math.max(dueMs, nextMs);
        }
        // Cron does not repeat a run whose time comes round again, so the next one may have been served already.
        return nextMs == Millis.NONE ? dueMs : Math.min(dueMs, rules.timing().dueAfter(nextMs));
    }

    /** A held alert waits for the end of a maintenance window, which is looked up again. */
    private long reviewAtMs(Extras extras) {
        return extras.held() != null && extras.reviewAtMs() != Millis.NONE ? toMs : planned(extras.reviewAtMs());
    }

    private @Nullable Reprieve carry(@Nullable Reprieve reprieve) {
        return reprieve == null ? null : new Reprieve(planned(reprieve.untilMs()), carry(reprieve.window()));
    }

    private @Nullable Run carry(@Nullable Run run) {
        return run == null ? null : move(run);
    }

    private Run move(Run run) {
        return new Run(past(run.startMs()), run.id());
    }

    /** A time that people read stays as it was, unless it would lie in the future. */
    private long shown(long timeMs) {
        return timeMs <= toMs ? timeMs : past(timeMs);
    }

    private long past(long timeMs) {
        if (timeMs == Millis.NONE) {
            return timeMs;
        }
        return Math.min(toMs, timeMs >= exactSinceMs ? planned(timeMs) : timeMs);
    }

    private long planned(long timeMs) {
        return Millis.plus(timeMs, toMs - fromMs);
    }
}
