package io.pingwheel.evaluator.monitor;

import io.pingwheel.core.Text;
import io.vertx.core.buffer.Buffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Looks for a text in a body that passes by in pieces, holding no more of it than its start. */
final class BodySearch {
    static final int BYTES_MAX = 8 << 20;
    private static final int START_BYTES = 300; // With the reason, it fits in what an alert shows.

    private final Charset charset;

    /** The text's bytes, one in each character, so that {@link String#contains} can search for them. */
    private final String wanted;

    private final Buffer start = Buffer.buffer();
    private String overlap = "";
    private int totalBytes;
    private boolean found;

    BodySearch(String text, Charset declared) {
        charset = declared.canEncode() && declared.newEncoder().canEncode(text) ? declared : StandardCharsets.UTF_8;
        wanted = new String(text.getBytes(charset), StandardCharsets.ISO_8859_1);
        found = text.isEmpty();
    }

    /** Takes the next piece, and says whether more of the body should be read. */
    boolean take(Buffer piece) {
        start.appendBuffer(piece, 0, Math.min(piece.length(), START_BYTES - start.length()));
        totalBytes += piece.length();
        if (!found) {
            String window = overlap + piece.toString(StandardCharsets.ISO_8859_1);
            found = window.contains(wanted);
            overlap = window.substring(Math.max(0, window.length() - wanted.length()));
        }
        return !found && totalBytes < BYTES_MAX;
    }

    boolean isFound() {
        return found;
    }

    String start() {
        return Text.readable(start.toString(charset)).strip();
    }
}
