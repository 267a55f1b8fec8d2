package io.pingwheel.notifier.vapid;

import java.util.Base64;

/** The one encoding of bytes in Web Push. */
public final class Base64Url {
    private Base64Url() {}

    public static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    /** Also reads plain base64. Throws {@link IllegalArgumentException}. */
    public static byte[] decode(String text) {
        return Base64.getUrlDecoder().decode(text.replace('+', '-').replace('/', '_'));
    }
}
