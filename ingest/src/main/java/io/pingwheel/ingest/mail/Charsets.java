package io.pingwheel.ingest.mail;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns bytes into text, also when a script has declared no charset or a useless one. */
final class Charsets {
    private static final String WINDOWS_1252 = allCharacters(Charset.forName("windows-1252"));

    private Charsets() {}

    static String decode(byte[] bytes, @Nullable String declared) {
        try {
            Charset charset =
                    Charset.forName(Objects.requireNonNullElse(declared, "").strip());
            return charset.equals(US_ASCII) ? guess(bytes) : new String(bytes, charset);
        } catch (IllegalArgumentException unknown) {
            return guess(bytes);
        }
    }

    /**
     * Decodes UTF-16 if there is a byte-order mark. Otherwise it decodes UTF-8, and any invalid byte as Windows-1252, because
     * logs mix the two.
     */
    static String guess(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        if (bytes.length >= 2 && (in.getChar(0) == 0xfeff || in.getChar(0) == 0xfffe)) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        CharsetDecoder utf8 = UTF_8.newDecoder();
        CharBuffer text = CharBuffer.allocate(bytes.length);
        while (utf8.decode(in, text, true).isError()) {
            text.put(WINDOWS_1252.charAt(in.get() & 0xff));
        }
        return text.flip().toString();
    }

    private static String allCharacters(Charset singleByte) {
        byte[] bytes = new byte[256];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) i;
        }
        return new String(bytes, singleByte);
    }
}
