package io.pingwheel.web.api;

import io.pingwheel.store.FailureLog;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.web.service.RequestException;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.HttpException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns a failure into a reply. */
public final class ApiErrors {
    private static final Logger LOG = LoggerFactory.getLogger(ApiErrors.class);

    private final FailureLog trouble = new FailureLog(LOG, "answer a request");

    public void reply(RoutingContext http, Throwable failure) {
        HttpServerResponse response = http.response();
        if (response.closed() || response.ended()) {
            return;
        }
        if (response.headWritten()) {
            // Half a list must not look like a whole one.
            trouble.failed(failure);
            http.request().connection().close();
            return;
        }
        RequestException refusal = asRefusal(failure);
        if (refusal.status() == 503) {
            response.putHeader("Retry-After", "1");
        }
        response.setStatusCode(refusal.status());
        switch (refusal.body()) {
            case JSON -> ApiReplies.json(response, JsonObject.of("error", refusal.reason()));
            case TEXT -> ApiReplies.text(response, refusal.reason());
            case EMPTY -> ApiReplies.text(response.putHeader("Pingwheel-Error", refusal.reason()), "");
        }
        if (!http.request().isEnded()) {
            http.request().handler(unread -> {}).resume();
        }
    }

    private RequestException asRefusal(Throwable failure) {
        if (failure instanceof RequestException refusal) {
            return refusal;
        }
        if (failure instanceof HttpException) {
            return RequestException.badRequest("a % in the URL is not followed by two hex digits");
        }
        if (Database.isOutage(failure)) {
            trouble.failed(failure);
            return new RequestException(503, "the database did not answer; try again");
        }
        LOG.error("A request failed through a fault in Pingwheel", failure);
        return new RequestException(500, "a fault in Pingwheel; the server's log has the details");
    }
}
