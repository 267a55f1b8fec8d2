package io.pingwheel.simulation.history;

/**
 * Something that a person did to a check.
 *
 * @param rules the check's rules from then on
 * @param untilMs the end of a snooze
 */
public record CheckAction(Kind kind, ApiChange request, Rules rules, long untilMs) {
    /** What was done. */
    public enum Kind {
        CREATE,
        EDIT,
        PAUSE,
        SNOOZE,
        RESUME,
        DELETE
    }

    public long askedMs() {
        return request.askedMs;
    }
}
