package io.pingwheel.web.api;

import io.pingwheel.control.input.Refusal;
import io.vertx.core.buffer.Buffer;
import java.util.Base64;

/** A place in a list, as clients hold it. It grants nothing: the key alone selects the project. */
final class Cursor {
    private Cursor() {}

    static String encode(long afterId) {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(Buffer.buffer().appendLong(afterId).getBytes());
    }

    static long decode(String text) {
        String cursor = text.strip();
        if (!cursor.matches("A[\\w-]{10}")) {
            throw new Refusal(Refusal.Kind.MALFORMED, "cursor", "is not the next_cursor of an earlier page");
        }
        return Buffer.buffer(Base64.getUrlDecoder().decode(cursor)).getLong(0);
    }
}
