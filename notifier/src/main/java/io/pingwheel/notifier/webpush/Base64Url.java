package io.pingwheel.notifier.webpush;

import java.util.Base64;

/** The one encoding of bytes in Web Push. */
final class Base64Url {
    private Base64Url() {}

    static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    /** Also reads plain base64. Throws {@link IllegalArgumentException}. */
    static byte[] decode(String text) {
        return Base64.getUrlDecoder().decode(text.replace('+', '-').replace('/', '_'));
    }
}
