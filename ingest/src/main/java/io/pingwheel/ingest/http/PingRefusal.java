package io.pingwheel.ingest.http;

import io.pingwheel.store.project.LimitException;

/** The reason why a request was not taken as a ping, with the status of the reply. */
final class PingRefusal extends RuntimeException {
    private final int status;

    PingRefusal(int status, String reason) {
        super(reason, null, false, false);
        this.status = status;
    }

    static PingRefusal notFound() {
        return new PingRefusal(404, "not found");
    }

    /** The ping may or may not be stored, and the client should send it again. */
    static PingRefusal unavailable() {
        return new PingRefusal(503, "the ping was not stored; try again");
    }

    /** Any failure of another type comes from Redis or PostgreSQL, so the client is told to try again. */
    static PingRefusal of(Throwable failure) {
        if (failure instanceof LimitException limit) {
            return new PingRefusal(403, String.valueOf(limit.getMessage()));
        }
        return failure instanceof PingRefusal stated ? stated : unavailable();
    }

    static boolean isUnavailable(Throwable failure) {
        return of(failure).status == 503;
    }

    int status() {
        return status;
    }
}
