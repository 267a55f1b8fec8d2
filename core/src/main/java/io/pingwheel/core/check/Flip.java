package io.pingwheel.core.check;

/**
 * A change of a check's stored status.
 *
 * @param pingCount how many pings the check had by then
 */
public record Flip(long atMs, Status from, Status to, Reason reason, long pingCount) {
    /** Why a check went down. */
    public enum Reason {
        NONE,
        FAIL,
        TIMEOUT
    }
}
