package io.pingwheel.core;

import java.util.concurrent.TimeoutException;

/** Finds what a failure says to a person. */
public final class Failures {
    private Failures() {}

    /** The innermost cause that has a message, or else the failure itself. */
    public static Throwable innermost(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause == null || cause.getMessage() == null ? failure : innermost(cause);
    }

    /** The innermost message of a failure, on one line. */
    public static String describe(Throwable failure) {
        Throwable cause = innermost(failure);
        if (cause instanceof TimeoutException) {
            return "no answer in time";
        }
        String message = cause.getMessage();
        return Text.oneLine(
                message == null || message.isBlank() ? cause.getClass().getSimpleName() : message);
    }
}
