package io.pingwheel.ingest.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HexFormat;

/** Undoes percent-encoding. A % that starts no escape stays as it is, since jobs paste text into URLs unescaped. */
final class PercentDecoding {
    private PercentDecoding() {}

    /** The server hands over the bytes of the request line as Latin-1 characters. */
    static byte[] bytes(String escaped) {
        byte[] bytes = escaped.getBytes(ISO_8859_1);
        int size = 0;
        int from = 0;
        while (from < bytes.length) {
            boolean isEscape = bytes[from] == '%'
                    && from + 2 < bytes.length
                    && HexFormat.isHexDigit(bytes[from + 1])
                    && HexFormat.isHexDigit(bytes[from + 2]);
            bytes[size++] = isEscape
                    ? (byte) (HexFormat.fromHexDigit(bytes[from + 1]) << 4 | HexFormat.fromHexDigit(bytes[from + 2]))
                    : bytes[from];
            from += isEscape ? 3 : 1;
        }
        return Arrays.copyOf(bytes, size);
    }

    /** The text without the spaces or line ends around it. */
    static String stripped(String escaped) {
        return escaped.indexOf('%') < 0 ? escaped : new String(bytes(escaped), UTF_8).strip();
    }
}
