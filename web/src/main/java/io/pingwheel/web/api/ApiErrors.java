package io.pingwheel.web.api;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.postgres.Outages;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.HttpException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns a failure into a reply. */
public final class ApiErrors {
    private static final Logger LOG = LoggerFactory.getLogger(ApiErrors.class);

    private final FailureLog failures = new FailureLog(LOG, "answer a request");

    public void reply(RoutingContext http, Throwable failure) {
        HttpServerResponse response = http.response();
        if (response.closed() || response.ended()) {
            return;
        }
        if (response.headWritten()) {
            // Half a list must not look like a whole one.
            failures.failed(failure);
            http.request().connection().close();
            return;
        }
        ApiError error = asError(failure);
        String text = String.valueOf(error.getMessage());
        if (error.status == 503) {
            response.putHeader("Retry-After", "1");
        }
        response.setStatusCode(error.status);
        switch (error.body) {
            case JSON -> ApiReplies.json(response, JsonObject.of("error", text));
            case TEXT -> ApiReplies.text(response, text);
            case EMPTY -> ApiReplies.text(response.putHeader("Pingwheel-Error", text), "");
        }
        if (!http.request().isEnded()) {
            http.request().handler(unread -> {}).resume();
        }
    }

    private ApiError asError(Throwable failure) {
        if (failure instanceof ApiError error) {
            return error;
        }
        if (failure instanceof Refusal refusal) {
            return ApiError.of(refusal);
        }
        if (failure instanceof HttpException) {
            return new ApiError(400, "a % in the URL is not followed by two hex digits", ApiError.Body.JSON);
        }
        if (Outages.isOutage(failure)) {
            failures.failed(failure);
            return new ApiError(503, "the database did not answer; try again", ApiError.Body.JSON);
        }
        LOG.error("A request failed through a fault in Pingwheel", failure);
        return new ApiError(500, "a fault in Pingwheel; the server's log has the details", ApiError.Body.JSON);
    }
}
