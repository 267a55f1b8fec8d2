package io.pingwheel.ingest.http;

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

    /** Whether the failure is answered with 503. One that does not say otherwise comes from Redis or PostgreSQL. */
    static boolean isUnavailable(Throwable failure) {
        return !(failure instanceof Refusal stated) || stated.status == 503;
    }

    int status() {
        return status;
    }
}
