package io.pingwheel.store;

import static java.util.Objects.requireNonNull;

import io.pingwheel.core.Failures;
import io.pingwheel.core.Text;
import io.vertx.core.AsyncResult;
import io.vertx.pgclient.PgException;
import java.util.concurrent.atomic.AtomicReference;
import org.slf4j.Logger;

/** Logs a failure that repeats once, again when its text changes, and once more when it ends. */
public final class FailureLog {
    private final Logger log;
    private final String activity;
    private final AtomicReference<String> lastCause = new AtomicReference<>("");

    /** The activity completes "Cannot …", as in {@code write to Redis}. */
    public FailureLog(Logger log, String activity) {
        this.log = log;
        this.activity = activity;
    }

    /** The innermost message of a failure, on one line, without the codes that PostgreSQL adds to its own. */
    public static String describe(Throwable failure) {
        return Failures.innermost(failure) instanceof PgException refusal
                ? Text.oneLine(refusal.getErrorMessage())
                : Failures.describe(failure);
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
