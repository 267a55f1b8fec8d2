package io.pingwheel.core.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;

/** Escapes and unescapes the parts of a URL. */
public final class PercentEncoding {
    private PercentEncoding() {}

    /** For one segment of a path, or one name or value of a query. */
    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    /** A plus sign, or a percent sign that starts no escape, stands for itself. */
    public static String decode(String text) {
        return URLDecoder.decode(text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }
}
