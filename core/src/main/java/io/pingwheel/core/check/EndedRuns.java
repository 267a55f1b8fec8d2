package io.pingwheel.core.check;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Tells a start that arrives after its own end from the start of a new run, during one step of a check's machine. The
 * first would open a run that never ends, and so raise a false alarm.
 */
final class EndedRuns {
    static final int MAX = 16;

    /** How long the start of a run is waited for, if only its end has arrived. */
    private static final long MISSING_START_MS = Duration.ofHours(1).toMillis();

    private static final long REPEAT_MS_MIN = Duration.ofSeconds(5).toMillis();
    private static final long REPEAT_MS_MAX = Duration.ofMinutes(10).toMillis();

    private final CheckRules rules;
    private List<EndedRun> runs;

    EndedRuns(CheckRules rules, CheckState state) {
        this.rules = rules;
        runs = state.extras().endedRuns();
    }

    List<EndedRun> list() {
        return runs;
    }

    /** Whether the run is known to have ended, so that one more end is a client's repeat. */
    boolean has(@Nullable UUID id, long nowMs) {
        EndedRun known = id == null ? null : find(id);
        return known != null && known.untilMs() > nowMs;
    }

    /** Notes a success or a failure. */
    void end(@Nullable UUID id, boolean startSeen, long nowMs) {
        if (id == null) {
            runs = runs.isEmpty() || runs.stream().anyMatch(run -> run.untilMs() > nowMs) ? runs : List.of();
            return;
        }
        EndedRun known = find(id);
        if (known != null) {
            put(new EndedRun(id, Math.max(known.untilMs(), repeatsUntilMs(nowMs))), nowMs);
        } else {
            put(new EndedRun(id, startSeen ? repeatsUntilMs(nowMs) : nowMs + MISSING_START_MS), nowMs);
        }
    }

    /** Notes a start, and says whether its run has ended already. */
    boolean absorbStart(@Nullable UUID id, long nowMs) {
        EndedRun known = id == null ? null : find(id);
        if (known == null || known.untilMs() <= nowMs) {
            return false;
        }
        put(new EndedRun(known.id(), Math.min(known.untilMs(), repeatsUntilMs(nowMs))), nowMs);
        return true;
    }

    /** From halfway to the next run, a start more likely belongs to that run than repeats the last one. */
    private long repeatsUntilMs(long nowMs) {
        long halfGapMs = (rules.timing().dueAfter(nowMs) - nowMs) / 2;
        return nowMs + Math.max(REPEAT_MS_MIN, Math.min(REPEAT_MS_MAX, halfGapMs));
    }

    private @Nullable EndedRun find(UUID id) {
        return runs.stream().filter(run -> run.id().equals(id)).findFirst().orElse(null);
    }

    private void put(EndedRun latest, long nowMs) {
        List<EndedRun> kept = new ArrayList<>(runs);
        kept.removeIf(run -> run.untilMs() <= nowMs || run.id().equals(latest.id()));
        kept.add(latest);
        runs = List.copyOf(kept.subList(Math.max(0, kept.size() - MAX), kept.size()));
    }
}
