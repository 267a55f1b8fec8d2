package io.pingwheel.core.ping;

/** What a ping means for its check. */
public enum Signal {
    SUCCESS,
    FAIL,
    START,
    LOG,
    /** Kept in the log, with no effect. */
    IGNORED;

    public boolean endsRun() {
        return this == SUCCESS || this == FAIL;
    }
}
