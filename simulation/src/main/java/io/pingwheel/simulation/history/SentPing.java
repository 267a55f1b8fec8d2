package io.pingwheel.simulation.history;

import static io.pingwheel.simulation.history.Span.NEVER;

/** One request of a job. A retry counts as another request. */
public final class SentPing {
    /** The value of {@code run} for a job that sends no run ids. */
    public static final int NO_RUN = 0;

    public static final int BODY_BYTES_MAX = 40_000;

    /** Its place among its check's requests. It travels with the ping, so that the log can be matched. */
    public final int serial;

    public final Signal signal;
    public final int run;
    public final long sentMs;
    public Answer answer = Answer.NONE;
    public long answeredMs = NEVER;

    /** What the job says. */
    public enum Signal {
        START,
        SUCCESS,
        FAIL,
        LOG
    }

    /** What the job got. */
    public enum Answer {
        ACKNOWLEDGED,
        REFUSED,
        /** The connection failed, or the job gave up waiting. */
        NONE
    }

    public SentPing(int serial, Signal signal, int run, long sentMs) {
        this.serial = serial;
        this.signal = signal;
        this.run = run;
        this.sentMs = sentMs;
    }

    public boolean endsRun() {
        return signal == Signal.SUCCESS || signal == Signal.FAIL;
    }

    @Override
    public String toString() {
        return "request " + serial + " (" + signal + (run == NO_RUN ? "" : " of run " + run) + ")";
    }
}
