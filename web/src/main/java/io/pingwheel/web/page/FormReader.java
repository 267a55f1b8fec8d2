package io.pingwheel.web.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.QueryStringDecoder;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.web.http.RequestBodies;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import java.util.Objects;

/** Reads a query or a posted form, in memory and within limits. */
final class FormReader {
    private static final int BYTES_MAX = 1024 * 1024;
    private static final int FIELDS_MAX = 2000;

    private FormReader() {}

    static Form query(HttpServerRequest request) {
        return decode(Objects.requireNonNullElse(request.query(), ""));
    }

    static Future<Form> body(HttpServerRequest request) {
        boolean multipart =
                String.valueOf(request.getHeader(HttpHeaders.CONTENT_TYPE)).startsWith("multipart/form-data");
        Form withFiles = new Form();
        if (multipart && !request.isEnded()) {
            request.setExpectMultipart(true).uploadHandler(upload -> {
                Buffer content = Buffer.buffer();
                withFiles.addFile(upload.name(), content);
                upload.handler(piece ->
                        content.appendBuffer(piece, 0, Math.min(piece.length(), BYTES_MAX - content.length())));
            });
        }
        return RequestBodies.bytes(request, BYTES_MAX).map(body -> {
            if (!multipart) {
                return decode(body.toString());
            }
            request.formAttributes().forEach(field -> withFiles.add(field.getKey(), clean(field.getValue())));
            return withFiles;
        });
    }

    private static Form decode(String encoded) {
        Form form = new Form();
        try {
            new QueryStringDecoder(encoded, UTF_8, false, FIELDS_MAX, true)
                    .parameters()
                    .forEach((name, values) -> values.forEach(value -> form.add(name, clean(value))));
        } catch (IllegalArgumentException e) {
            throw new Refusal(Refusal.Kind.MALFORMED, "a % is not followed by two hex digits");
        }
        return form;
    }

    private static String clean(String value) {
        return value.replace("\r\n", "\n").replace("\0", "");
    }
}
