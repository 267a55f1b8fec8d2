package io.pingwheel.core.ping;

/** What a ping means for its check. */
public enum Signal {
    SUCCESS,
    FAIL,
    START,
    LOG,
    /** Kept in the log, with no effect. */
    IGNORED,
    /** An exit status other than 0. The check's rules make a success or a failure of it. */
    EXIT;

    public boolean endsRun() {
        return this == SUCCESS || this == FAIL;
    }
}
