package io.pingwheel.store;

import static java.util.Objects.requireNonNull;

import io.pingwheel.core.Text;
import io.vertx.core.AsyncResult;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.slf4j.Logger;

/** Logs a failure that repeats once, again when its text changes, and once more when it ends. */
public final class Trouble {
    private final Logger log;
    private final String activity;
    private final AtomicReference<String> lastCause = new AtomicReference<>("");

    /** The activity completes "Cannot …", as in {@code write to Redis}. */
    public Trouble(Logger log, String activity) {
        this.log = log;
        this.activity = activity;
    }

    /** The innermost message of a failure, on one line. */
    public static String describe(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null && cause.getCause().getMessage() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof TimeoutException) {
            return "no answer in time";
        }
        String message =
                cause instanceof io.vertx.pgclient.PgException refusal ? refusal.getErrorMessage() : cause.getMessage();
        return Text.oneLine(
                message == null || message.isBlank() ? cause.getClass().getSimpleName() : message);
    }

    public void failed(Throwable failure) {
        String cause = describe(failure);
        if (!cause.equals(lastCause.getAndSet(cause))) {
            log.warn("Cannot {}: {}", activity, cause);
            log.debug("The failure in full", failure);
        }
    }

    public void succeeded() {
        if (!requireNonNull(lastCause.get()).isEmpty()) {
            lastCause.set("");
            log.info("Can {} again", activity);
        }
    }

    /** Notes how an attempt ended. */
    public void note(AsyncResult<?> attempt) {
        if (attempt.succeeded()) {
            succeeded();
        } else {
            failed(attempt.cause());
        }
    }
}
