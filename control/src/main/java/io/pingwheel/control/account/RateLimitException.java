package io.pingwheel.control.account;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Words;

/** An attempt that a rate limit has refused. It was not made. */
public final class RateLimitException extends RuntimeException {
    private final long secondsLeft;

    RateLimitException(long secondsLeft) {
        super(null, null, false, false);
        this.secondsLeft = secondsLeft;
    }

    /** How long it is until the next attempt is allowed. */
    public long secondsLeft() {
        return secondsLeft;
    }

    public Refusal refusal() {
        return new Refusal(
                Refusal.Kind.TOO_OFTEN,
                "too many attempts. Try again in " + Words.count((secondsLeft + 59) / 60, "minute"));
    }
}
