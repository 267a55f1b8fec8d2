package io.pingwheel.ingest.http;

import io.pingwheel.store.project.LimitException;

/** A request that is no ping, and the reply that says why. */
final class Refusal extends RuntimeException {
    private final int status;

    Refusal(int status, String reason) {
        super(reason, null, false, false);
        this.status = status;
    }

    static Refusal notFound() {
        return new Refusal(404, "not found");
    }

    /** The ping may or may not be stored, and the client should send it again. */
    static Refusal unavailable() {
        return new Refusal(503, "the ping was not stored; try again");
    }

    /** A failure that does not say otherwise comes from Redis or PostgreSQL. */
    static Refusal of(Throwable failure) {
        if (failure instanceof LimitException limit) {
            return new Refusal(403, String.valueOf(limit.getMessage()));
        }
        return failure instanceof Refusal stated ? stated : unavailable();
    }

    static boolean isUnavailable(Throwable failure) {
        return of(failure).status == 503;
    }

    int status() {
        return status;
    }
}
