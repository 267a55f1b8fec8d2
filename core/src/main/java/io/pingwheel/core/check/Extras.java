package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Cause;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a check's state that only the optional rules, run ids and blind windows need. Otherwise it is
 * {@link #NONE}, which takes no memory and is stored as NULL.
 *
 * @param failures failed or missed runs in a row that have not yet taken the check down
 * @param successes successes in a row that have not yet ended its incident
 * @param countFromMs stands in for the last ping when the next due time is worked out, as after a miss or before the first ping
 * @param earlierRuns the open runs before the latest, oldest first
 * @param timedOut a run that has been counted as failed, and whose end must not count again
 * @param held why the check is down, while that alert has not been sent
 * @param reviewAtMs when a held alert is looked at again, or the next reminder is due
 * @param incidentSinceMs the start of an incident that channels were told of, once a pause has parted it from the status
 * @param endedRuns the runs whose start may still arrive, oldest first
 */
public record Extras(
        int failures,
        int successes,
        long countFromMs,
        List<Run> earlierRuns,
        @Nullable Run timedOut,
        @Nullable Cause held,
        long reviewAtMs,
        @Nullable Snooze snooze,
        @Nullable Reprieve reprieve,
        long incidentSinceMs,
        List<EndedRun> endedRuns) {
    public static final Extras NONE = new Extras(0, 0, Millis.NONE, List.of(), null, null, Millis.NONE, null, null);

    /** For a check with no incident apart from its status, and no ended run to remember. */
    public Extras(
            int failures,
            int successes,
            long countFromMs,
            List<Run> earlierRuns,
            @Nullable Run timedOut,
            @Nullable Cause held,
            long reviewAtMs,
            @Nullable Snooze snooze,
            @Nullable Reprieve reprieve) {
        this(
                failures,
                successes,
                countFromMs,
                earlierRuns,
                timedOut,
                held,
                reviewAtMs,
                snooze,
                reprieve,
                Millis.NONE,
                List.of());
    }

    /**
     * A time in which the check's alerts are held. The check is judged as usual meanwhile.
     *
     * @param downSinceMs set only in a snooze that release 1 stored, where it is the start of an incident that the
     *     channels were told of
     */
    public record Snooze(long untilMs, long downSinceMs) {
        public Snooze(long untilMs) {
            this(untilMs, Millis.NONE);
        }
    }
}
