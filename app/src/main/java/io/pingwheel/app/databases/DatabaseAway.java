package io.pingwheel.app.databases;

import io.pingwheel.app.process.StartException;

/** A server did not answer, as opposed to refusing what it was told, so waiting may help. */
public final class DatabaseAway extends StartException {
    private final boolean known;

    DatabaseAway(StartException problem, boolean known) {
        super(String.valueOf(problem.getMessage()));
        this.known = known;
    }

    /** Whether the server has worked at this address before. */
    public boolean isKnown() {
        return known;
    }
}
