package io.pingwheel.web.http;

import io.pingwheel.control.input.Refusal;

/** The HTTP status of each kind of refusal. */
public final class Statuses {
    private Statuses() {}

    public static int of(Refusal refusal) {
        return switch (refusal.kind()) {
            case INVALID, MALFORMED -> 400;
            case UNAUTHENTICATED -> 401;
            case FORBIDDEN, OTHER_PROJECT, OVER_LIMIT -> 403;
            case NOT_FOUND, UNKNOWN_KEY -> 404;
            case CONFLICT, NOT_PAUSED -> 409;
            case EXPIRED -> 410;
            case TOO_LARGE -> 413;
            case TOO_OFTEN -> 429;
            case PROVIDER_FAILED -> 502;
            case BUSY -> 503;
        };
    }
}
