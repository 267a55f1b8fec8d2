package io.pingwheel.notifier.kinds.webpush;

import io.pingwheel.core.Digests;
import io.pingwheel.notifier.vapid.P256;
import io.vertx.core.buffer.Buffer;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.SecureRandom;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Encrypts a message for one browser as RFC 8291 describes, in a single record of {@code aes128gcm}. */
final class PushEncryption {
    private static final int SALT_BYTES = 16;
    private static final int RECORD_SIZE = 4096;
    private static final byte[] LAST_RECORD = {2};
    private static final SecureRandom RANDOM = new SecureRandom();

    private PushEncryption() {}

    static Buffer encrypt(byte[] plain, byte[] browserKey, byte[] authSecret) {
        byte[] salt = new byte[SALT_BYTES];
        RANDOM.nextBytes(salt);
        return encrypt(plain, browserKey, authSecret, P256.generate(), salt);
    }

    /** The sender's keys and the salt must be new for each message. */
    static Buffer encrypt(byte[] plain, byte[] browserKey, byte[] authSecret, KeyPair sender, byte[] salt) {
        return P256.unchecked(() -> {
            KeyAgreement agreement = KeyAgreement.getInstance("ECDH");
            agreement.init(sender.getPrivate());
            agreement.doPhase(P256.publicKey(browserKey), true);
            byte[] senderKey = P256.bytes(sender.getPublic());
            Buffer keys =
                    Buffer.buffer("WebPush: info\0").appendBytes(browserKey).appendBytes(senderKey);
            byte[] material = hkdf(authSecret, agreement.generateSecret(), keys, 32);
            byte[] key = hkdf(salt, material, Buffer.buffer("Content-Encoding: aes128gcm\0"), 16);
            byte[] nonce = hkdf(salt, material, Buffer.buffer("Content-Encoding: nonce\0"), 12);
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"), new GCMParameterSpec(128, nonce));
            return Buffer.buffer(salt)
                    .appendInt(RECORD_SIZE)
                    .appendByte((byte) P256.POINT_BYTES)
                    .appendBytes(senderKey)
                    .appendBytes(cipher.doFinal(
                            Buffer.buffer(plain).appendBytes(LAST_RECORD).getBytes()));
        });
    }

    /** HKDF with SHA-256, for at most one block. */
    private static byte[] hkdf(byte[] salt, byte[] input, Buffer info, int length) throws GeneralSecurityException {
        return Arrays.copyOf(
                hmac(hmac(salt, input), info.copy().appendByte((byte) 1).getBytes()), length);
    }

    private static byte[] hmac(byte[] key, byte[] data) {
        return Digests.hmac("HmacSHA256", key).doFinal(data);
    }
}
