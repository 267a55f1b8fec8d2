package io.pingwheel.control.statuspage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.pingwheel.control.input.Refusal;
import io.vertx.core.buffer.Buffer;
import java.util.Base64;
import java.util.Optional;

/** The picture at the top of a status page, or none. SVG is refused, because it can hold scripts. */
public record Logo(Optional<Buffer> picture) {
    public static final Logo NONE = new Logo(Optional.empty());
    public static final int BYTES_MAX = 256 * 1024;

    private static final int SIGNATURE_BYTES = 16;

    public Logo {
        if (picture.isPresent() && picture.get().length() > BYTES_MAX) {
            throw Refusal.invalid("logo", "is larger than " + BYTES_MAX / 1024 + " KB");
        }
        if (picture.isPresent() && mediaType(picture.get()).isEmpty()) {
            throw Refusal.invalid("logo", "is not a PNG, JPEG or WebP picture");
        }
    }

    /** Tells a picture's type by its first bytes. */
    public static Optional<String> mediaType(Buffer picture) {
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

    /** The text may be wrapped into lines, or be a data URL. */
    static Logo fromBase64(String base64) {
        try {
            byte[] picture = Base64.getDecoder().decode(base64.replaceAll("^data:[^,]*,|\\s", ""));
            return new Logo(Optional.of(Buffer.buffer(picture)));
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid("logo", "is not Base64");
        }
    }
}
