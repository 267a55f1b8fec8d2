package io.pingwheel.web.http;

import io.pingwheel.control.input.Refusal;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonObject;

/** Reads a request's body within a limit: as bytes, or as a JSON object whatever its content type says. */
public final class RequestBodies {
    private RequestBodies() {}

    public static Future<JsonObject> json(Vertx vertx, HttpServerRequest request, int bytesMax) {
        return bytes(request, bytesMax)
                .compose(body -> body.length() == 0
                        ? Future.succeededFuture(new JsonObject())
                        : vertx.executeBlocking(() -> parse(body), false));
    }

    public static Future<Buffer> bytes(HttpServerRequest request, int bytesMax) {
        Refusal tooLarge =
                new Refusal(Refusal.Kind.TOO_LARGE, "the request body is larger than " + bytesMax + " bytes");
        String length = request.getHeader(HttpHeaders.CONTENT_LENGTH);
        if (length != null && length.matches("\\d+") && Double.parseDouble(length) > bytesMax) {
            return Future.failedFuture(tooLarge);
        }
        Buffer body = Buffer.buffer();
        if (request.isEnded()) {
            return Future.succeededFuture(body);
        }
        if (request.headers().contains(HttpHeaders.EXPECT, HttpHeaders.CONTINUE, true)) {
            request.response().writeContinue();
        }
        Promise<Buffer> read = Promise.promise();
        request.handler(piece -> {
            if (body.length() + piece.length() > bytesMax) {
                read.tryFail(tooLarge);
            } else {
                body.appendBuffer(piece);
            }
        });
        request.exceptionHandler(
                failure -> read.tryFail(new Refusal(Refusal.Kind.MALFORMED, "the request body broke off")));
        request.endHandler(ended -> read.tryComplete(body)).resume();
        return read.future();
    }

    private static JsonObject parse(Buffer body) {
        Object value;
        try {
            value = Json.decodeValue(body);
        } catch (DecodeException e) {
            throw new Refusal(Refusal.Kind.MALFORMED, "could not parse request body");
        }
        if (!(value instanceof JsonObject object)) {
            throw Refusal.invalid("value is not an object");
        }
        return object;
    }
}
