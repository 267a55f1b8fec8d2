package io.pingwheel.core.check;

/**
 * A change of a check's stored status. A missed run that leaves the status as it is has a flip too, to the same status.
 *
 * @param expectedMs for a missed run, when it was due; for an unfinished one, when it started
 * @param pingCount how many pings the check had by then
 */
public record Flip(long atMs, Status from, Status to, Reason reason, long expectedMs, long pingCount) {
    /** What went wrong. */
    public enum Reason {
        NONE,
        FAIL,
        MISSED,
        UNFINISHED
    }
}
