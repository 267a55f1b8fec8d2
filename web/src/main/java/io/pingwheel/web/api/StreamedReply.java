package io.pingwheel.web.api;

import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Writes a reply piece by piece, so that one of any length takes little memory. Nothing is sent before the first item,
 * and a failure until then can still have its own status.
 */
final class StreamedReply {
    private static final int PIECE_ITEMS = 500;

    private final HttpServerResponse response;
    private final String contentType;
    private final String opening;
    private final String separator;
    private boolean begun;

    StreamedReply(HttpServerResponse response, String contentType, String opening, String separator) {
        this.response = response;
        this.contentType = contentType;
        this.opening = opening;
        this.separator = separator;
    }

    /** Completes when the socket has taken the items. */
    <T> Future<Void> add(List<T> items, Function<T, String> text) {
        if (items.isEmpty()) {
            return Future.succeededFuture();
        }
        String piece = items.stream()
                .limit(PIECE_ITEMS)
                .map(text)
                .collect(Collectors.joining(separator, begun ? separator : opening, ""));
        if (!begun) {
            begun = true;
            response.setChunked(true).putHeader(HttpHeaders.CONTENT_TYPE, contentType);
        }
        List<T> rest = items.subList(Math.min(PIECE_ITEMS, items.size()), items.size());
        return response.write(piece).compose(written -> add(rest, text));
    }

    Future<Void> add(String item) {
        return add(List.of(item), text -> text);
    }

    Future<Void> end(String closing) {
        return begun
                ? response.end(closing)
                : response.putHeader(HttpHeaders.CONTENT_TYPE, contentType).end(opening + closing);
    }
}
