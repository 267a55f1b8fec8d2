package io.pingwheel.web.service;

/** A request that cannot be carried out, with the HTTP status and the text that say why. Nothing was changed. */
public final class RequestException extends RuntimeException {
    private final int status;

    public RequestException(int status, String reason) {
        super(reason, null, false, false);
        this.status = status;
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

    public int status() {
        return status;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
