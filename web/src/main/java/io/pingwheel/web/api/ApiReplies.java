package io.pingwheel.web.api;

import io.pingwheel.web.http.ApiJson;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;

/** Ends replies with the content types that Healthchecks gives them. */
final class ApiReplies {
    static final String JSON = "application/json";

    private ApiReplies() {}

    static Future<Void> json(HttpServerResponse response, JsonObject json) {
        return response.putHeader(HttpHeaders.CONTENT_TYPE, JSON).end(ApiJson.encode(json));
    }

    /** It goes out as HTML, so it is never a user's text. */
    static Future<Void> text(HttpServerResponse response, String fixedText) {
        return response.putHeader(HttpHeaders.CONTENT_TYPE, "text/html; charset=utf-8")
                .end(fixedText);
    }
}
