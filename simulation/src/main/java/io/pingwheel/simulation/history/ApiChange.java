package io.pingwheel.simulation.history;

import static io.pingwheel.simulation.history.Span.NEVER;

/** A change that a person has made through the API. It is stored at once, and takes effect at its nudge. */
public final class ApiChange {
    public final long askedMs;

    /** When Redis confirmed the nudge, if it did. */
    public long confirmedMs = NEVER;

    public ApiChange(long askedMs) {
        this.askedMs = askedMs;
    }
}
