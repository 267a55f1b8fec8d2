package io.pingwheel.web.status;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.pingwheel.control.input.Refusal;
import io.vertx.core.buffer.Buffer;
import java.util.Base64;
import java.util.Optional;

/** Tells a picture's type by its first bytes. SVG is not among the types, for it can hold scripts. */
final class Logos {
    static final int BYTES_MAX = 256 * 1024;

    private static final int SIGNATURE_BYTES = 16;

    private Logos() {}

    static Optional<String> mediaType(Buffer picture) {
        String start = new String(picture.getBytes(0, Math.min(SIGNATURE_BYTES, picture.length())), ISO_8859_1);
        if (start.startsWith("\u0089PNG\r\n\u001a\n") && start.endsWith("IHDR")) {
            return Optional.of("image/png");
        }
        if (start.startsWith("\u00ff\u00d8\u00ff")) {
            return Optional.of("image/jpeg");
        }
        return start.startsWith("RIFF") && start.startsWith("WEBPVP8", 8)
                ? Optional.of("image/webp")
                : Optional.empty();
    }

    /** From Base64, which may be wrapped or be a data URL. */
    static Buffer decode(String base64) {
        Buffer picture;
        try {
            picture = Buffer.buffer(Base64.getDecoder().decode(base64.replaceAll("^data:[^,]*,|\\s", "")));
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid("logo", "is not Base64");
        }
        if (picture.length() > BYTES_MAX) {
            throw Refusal.invalid("logo", "is larger than " + BYTES_MAX / 1024 + " KB");
        }
        if (mediaType(picture).isEmpty()) {
            throw Refusal.invalid("logo", "is not a PNG, JPEG or WebP picture");
        }
        return picture;
    }
}
