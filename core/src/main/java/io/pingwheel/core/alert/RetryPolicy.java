package io.pingwheel.core.alert;

import java.time.Duration;

/** When a failed delivery is tried again: after 1 s, doubling up to 5 minutes, for 24 hours from the first attempt. */
public final class RetryPolicy {
    public static final long GIVE_UP_AFTER_MS = Duration.ofDays(1).toMillis();

    /** A channel that has had no success for this long is failing, and its project is told. */
    public static final long FAILING_AFTER_MS = Duration.ofHours(1).toMillis();

    /** The longest that a provider can make a channel wait. */
    public static final long ASKED_WAIT_MS_MAX = Duration.ofHours(1).toMillis();

    private static final long DELAY_MS_FIRST = 1000;
    private static final long DELAY_MS_MAX = Duration.ofMinutes(5).toMillis();
    private static final int DOUBLINGS_MAX = 20;

    private RetryPolicy() {}

    /**
     * How long to wait after a failure.
     *
     * @param failures how many attempts have failed, this one included
     * @param jitter a random number from 0 to 1, which takes up to a quarter off so that retries do not march in step
     */
    public static long delayMs(int failures, double jitter) {
        long fullMs = Math.min(DELAY_MS_MAX, DELAY_MS_FIRST << Math.min(failures - 1, DOUBLINGS_MAX));
        return fullMs - (long) (fullMs * jitter / 4);
    }

    /** Whether an alert that has failed again is given up, this long after its first attempt. */
    public static boolean givesUp(long triedForMs) {
        return triedForMs >= GIVE_UP_AFTER_MS;
    }
}
