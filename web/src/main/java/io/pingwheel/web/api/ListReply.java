package io.pingwheel.web.api;

import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes {@code {"name": […]}} piece by piece, so that a list of any length takes little memory. */
final class ListReply {
    private final HttpServerResponse response;
    private final String opening;
    private boolean begun;

    ListReply(HttpServerResponse response, String name) {
        this.response = response;
        opening = "{\"" + name + "\": [";
    }

    /** Completes when the socket has taken the items, of which there is at least one. */
    Future<Void> add(Stream<JsonObject> items) {
        String text = items.map(ApiJson::encode).collect(Collectors.joining(", ", begun ? ", " : opening, ""));
        if (!begun) {
            begun = true;
            response.setChunked(true).putHeader(HttpHeaders.CONTENT_TYPE, ApiCall.JSON);
        }
        return response.write(text);
    }

    Future<Void> end() {
        return begun
                ? response.end("]}")
                : response.putHeader(HttpHeaders.CONTENT_TYPE, ApiCall.JSON).end(opening + "]}");
    }
}
