package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Cause;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a check's state that only the optional rules and blind windows need. Otherwise it is {@link #NONE},
 * which takes no memory and is stored as NULL.
 *
 * @param failures failed or missed runs in a row that have not yet taken the check down
 * @param successes successes in a row that have not yet brought it up
 * @param countFromMs stands in for the last ping when the next due time is worked out, after a miss or a snooze
 * @param earlierRuns the open runs before the latest, oldest first
 * @param timedOut a run that has been counted as failed, and whose end must not count again
 * @param held why the check is down, while its channels have not been told
 * @param reviewAtMs when a held alert is looked at again, or the next reminder is due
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
        @Nullable Reprieve reprieve) {
    public static final Extras NONE = new Extras(0, 0, Millis.NONE, List.of(), null, null, Millis.NONE, null, null);

    /**
     * A pause that ends by itself.
     *
     * @param downSinceMs the start of an outage that the channels were told of before it, or {@link Millis#NONE}
     */
    public record Snooze(long untilMs, long downSinceMs) {}
}
