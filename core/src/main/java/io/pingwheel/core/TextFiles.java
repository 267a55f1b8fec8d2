package io.pingwheel.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** Reads text as editors save it. */
public final class TextFiles {
    private TextFiles() {}

    /**
     * Decodes UTF-8 or UTF-16, with or without a byte-order mark, and turns each kind of line break into {@code \n}.
     *
     * @throws IllegalArgumentException for any other encoding, since a code page cannot be told from its bytes
     */
    public static String decode(byte[] bytes) {
        ByteBuffer input = ByteBuffer.wrap(bytes);
        try {
            String text = charsetOf(bytes).newDecoder().decode(input).toString();
            return text.replaceFirst("^\uFEFF+", "").replaceAll("\r+\n?", "\n");
        } catch (CharacterCodingException e) {
            long line = 1
                    + IntStream.range(0, input.position())
                            .filter(i -> bytes[i] == '\n')
                            .count();
            throw new IllegalArgumentException(
                    "line " + line + " is not UTF-8 or UTF-16 text; save the file as UTF-8", e);
        }
    }

    /** Without a mark, the zero byte of a first character from ASCII gives UTF-16 away. */
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2) {
            return UTF_8;
        }
        int start = (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
        if (start == 0xfffe || (bytes[0] != 0 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return start == 0xfeff || bytes[0] == 0 ? StandardCharsets.UTF_16BE : UTF_8;
    }
}
