package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The runs that have started and not ended, during one step of a check's machine. */
final class OpenRuns {
    /** When there are this many, a new run takes the place of the latest. The oldest, which time out first, stay. */
    static final int MAX = 32;

    private final boolean timedApart;
    private final List<Run> runs;
    private @Nullable Run timedOut;

    /**
     * What a success or failure has ended.
     *
     * @param startMs the start of its own run, or {@link Millis#NONE} if that is not known
     * @param counted whether the run has already been counted as failed
     */
    record Ended(long startMs, boolean counted) {
        static final Ended UNKNOWN = new Ended(Millis.NONE, false);
    }

    OpenRuns(CheckRules rules, CheckState state) {
        timedApart = rules.timesRunsApart();
        timedOut = state.extras().timedOut();
        runs = new ArrayList<>(timedApart ? state.extras().earlierRuns() : List.of());
        if (state.run() != null) {
            runs.add(state.run());
        }
    }

    @Nullable
    Run latest() {
        return runs.isEmpty() ? null : runs.get(runs.size() - 1);
    }

    Run oldest() {
        return runs.get(0);
    }

    List<Run> earlier() {
        return runs.size() < 2 ? List.of() : List.copyOf(runs.subList(0, runs.size() - 1));
    }

    @Nullable
    Run timedOut() {
        return timedOut;
    }

    void start(Run run) {
        if (timedOut != null && Objects.equals(timedOut.id(), run.id())) {
            timedOut = null;
        }
        if (timedApart && run.id() != null && find(run.id()).isPresent()) {
            return; // The client sent its start again.
        }
        if (runs.size() == (timedApart ? MAX : 1)) {
            runs.remove(runs.size() - 1);
        }
        runs.add(run);
    }

    Ended end(@Nullable UUID id, boolean failed) {
        Optional<Run> own = find(id);
        if (own.isPresent()) {
            // Runs without an id cannot be told apart, so one end serves them all.
            runs.removeIf(run -> Objects.equals(run.id(), id));
            return new Ended(own.get().startMs(), false);
        }
        if (timedOut != null && Objects.equals(timedOut.id(), id)) {
            Ended late = new Ended(timedOut.startMs(), true);
            timedOut = null;
            return late;
        }
        // The end of another run says nothing about the open ones, except where Healthchecks ends them too.
        if (!runs.isEmpty() && (id == null || (failed && !timedApart))) {
            runs.remove(runs.size() - 1);
        }
        return Ended.UNKNOWN;
    }

    /** Stops timing the oldest run, which has been counted as failed. */
    void retireOldest() {
        if (!runs.isEmpty()) {
            timedOut = runs.remove(0);
        }
    }

    void dropStartedUntil(long timeMs) {
        runs.removeIf(run -> run.startMs() <= timeMs);
    }

    /**
     * Stops timing the runs that started by the given time and whose end may have fallen in one of the windows.
     *
     * @return whether there was any
     */
    boolean dropUnheard(long startedUntilMs, List<BlindWindow> windows) {
        return runs.removeIf(run ->
                run.startMs() <= startedUntilMs && windows.stream().anyMatch(window -> window.endMs() > run.startMs()));
    }

    void clear() {
        runs.clear();
        timedOut = null;
    }

    private Optional<Run> find(@Nullable UUID id) {
        for (int i = runs.size() - 1; i >= 0; i--) {
            if (Objects.equals(runs.get(i).id(), id)) {
                return Optional.of(runs.get(i));
            }
        }
        return Optional.empty();
    }
}
