package io.pingwheel.app.databases;

import io.pingwheel.app.process.StartException;

/** A server did not answer, as opposed to refusing what it was told. */
public final class DatabaseAway extends RuntimeException {
    private final transient StartException verdict;
    private final boolean known;

    /** A server is known if it has worked at this address before. The verdict is thrown if the wait is given up. */
    DatabaseAway(StartException verdict, boolean known) {
        super(verdict.getMessage(), null, false, false);
        this.verdict = verdict;
        this.known = known;
    }

    public boolean isKnown() {
        return known;
    }

    public StartException verdict() {
        return verdict;
    }
}
