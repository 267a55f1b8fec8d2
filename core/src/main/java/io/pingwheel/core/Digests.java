package io.pingwheel.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The hash functions that every JDK has, without their checked exceptions. */
public final class Digests {
    private Digests() {}

    public static byte[] sha1(String text) {
        return digest("SHA-1", text);
    }

    public static byte[] sha256(String text) {
        return digest("SHA-256", text);
    }

    /** A keyed hash that is ready for its data. The algorithm is one such as {@code HmacSHA256}. */
    public static Mac hmac(String algorithm, byte[] key) {
        try {
            Mac mac = Mac.getInstance(algorithm);
            mac.init(new SecretKeySpec(key, algorithm));
            return mac;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Compares two secrets in a time that says nothing about where they differ. */
    public static boolean sameSecret(String one, String other) {
        return MessageDigest.isEqual(sha256(one), sha256(other));
    }

    private static byte[] digest(String algorithm, String text) {
        try {
            return MessageDigest.getInstance(algorithm).digest(text.getBytes(UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
