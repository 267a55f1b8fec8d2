package io.pingwheel.web.service;

import io.pingwheel.store.project.LimitException;
import io.vertx.core.Future;

/** A request that cannot be carried out, with the HTTP status and the text that say why. Nothing was changed. */
public final class RequestException extends RuntimeException {
    private final int status;
    private final Body body;

    /** How the reason reaches the client. Where Healthchecks sends no JSON, its clients expect none. */
    public enum Body {
        JSON,
        TEXT,
        EMPTY
    }

    public RequestException(int status, String reason) {
        this(status, reason, Body.JSON);
    }

    private RequestException(int status, String reason, Body body) {
        super(reason, null, false, false);
        this.status = status;
        this.body = body;
    }

    public static RequestException badRequest(String reason) {
        return new RequestException(400, reason);
    }

    /** A member of a JSON body is wrong. */
    public static RequestException invalid(String reason) {
        return badRequest("json validation error: " + reason);
    }

    public static RequestException notFound() {
        return new RequestException(404, "not found");
    }

    /** Turns a project's limit into a refusal, and leaves any other failure as it is. */
    public static <T> Future<T> refuseAtLimit(Throwable failure) {
        return Future.failedFuture(
                failure instanceof LimitException
                        ? new RequestException(403, String.valueOf(failure.getMessage()))
                        : failure);
    }

    /** For a reason that holds none of the user's text. */
    public RequestException as(Body other) {
        return new RequestException(status, reason(), other);
    }

    public Body body() {
        return body;
    }

    public int status() {
        return status;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
