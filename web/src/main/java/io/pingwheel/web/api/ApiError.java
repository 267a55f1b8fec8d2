package io.pingwheel.web.api;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.web.http.Statuses;

/** An error as the API sends it, with the status, the wording and the kind of body that Healthchecks' clients expect. */
final class ApiError extends RuntimeException {
    final int status;
    final Body body;

    /** How the text reaches the client. Only JSON may carry a user's words. */
    enum Body {
        JSON,
        TEXT,
        EMPTY
    }

    ApiError(int status, String text, Body body) {
        super(text, null, false, false);
        this.status = status;
        this.body = body;
    }

    static ApiError of(Refusal refusal) {
        Body body =
                switch (refusal.kind()) {
                    case OTHER_PROJECT, UNKNOWN_KEY -> Body.EMPTY;
                    case NOT_PAUSED -> Body.TEXT;
                    default -> Body.JSON;
                };
        return new ApiError(Statuses.of(refusal), prefix(refusal) + refusal.getMessage(), body);
    }

    static ApiError withoutBody(Refusal refusal) {
        return new ApiError(Statuses.of(refusal), refusal.getMessage(), Body.EMPTY);
    }

    /** A bulk request names the check first, and then gives the error that a request for it alone would have got. */
    static Throwable ofBulk(Throwable failure) {
        return failure instanceof Refusal refusal && refusal.item().isPresent()
                ? new ApiError(
                        Statuses.of(refusal),
                        refusal.item().get() + ": " + prefix(refusal) + refusal.clause(),
                        Body.JSON)
                : failure;
    }

    private static String prefix(Refusal refusal) {
        return refusal.kind() == Refusal.Kind.INVALID ? "json validation error: " : "";
    }
}
