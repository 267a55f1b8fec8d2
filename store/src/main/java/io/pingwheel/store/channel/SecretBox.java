package io.pingwheel.store.channel;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.Digests;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.UUID;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Encrypts secrets for storage with AES-256-GCM: a version byte, a random nonce, then the ciphertext. Each secret is
 * bound to its owner's UUID, so it cannot be moved to another row.
 */
public final class SecretBox {
    private static final byte VERSION = 1;
    private static final int NONCE_BYTES = 12;
    private static final int HEADER_BYTES = 1 + NONCE_BYTES;
    private static final int TAG_BITS = 128;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final SecretKeySpec key;

    /** The secret was sealed with another key, or has been altered. */
    public static final class WrongKeyException extends RuntimeException {
        WrongKeyException() {
            super("a stored secret does not open with this PINGWHEEL_SECRET_KEY");
        }
    }

    public SecretBox(String secretKey) {
        key = new SecretKeySpec(Digests.sha256("pingwheel secret box:" + secretKey), "AES");
    }

    public byte[] seal(UUID owner, String secret) {
        byte[] header = new byte[HEADER_BYTES];
        RANDOM.nextBytes(header);
        header[0] = VERSION;
        try {
            byte[] encrypted = cipher(Cipher.ENCRYPT_MODE, owner, header).doFinal(secret.getBytes(UTF_8));
            return ByteBuffer.allocate(HEADER_BYTES + encrypted.length)
                    .put(header)
                    .put(encrypted)
                    .array();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("AES-GCM is not available", e);
        }
    }

    public String open(UUID owner, byte[] sealed) {
        if (sealed.length < HEADER_BYTES + TAG_BITS / Byte.SIZE || sealed[0] != VERSION) {
            throw new WrongKeyException();
        }
        try {
            Cipher cipher = cipher(Cipher.DECRYPT_MODE, owner, sealed);
            return new String(cipher.doFinal(sealed, HEADER_BYTES, sealed.length - HEADER_BYTES), UTF_8);
        } catch (GeneralSecurityException e) {
            throw new WrongKeyException();
        }
    }

    private Cipher cipher(int mode, UUID owner, byte[] header) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, header, 1, NONCE_BYTES));
        cipher.updateAAD(owner.toString().getBytes(US_ASCII));
        return cipher;
    }
}
