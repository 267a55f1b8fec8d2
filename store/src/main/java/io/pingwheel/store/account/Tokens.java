package io.pingwheel.store.account;

import io.pingwheel.core.Digests;
import io.vertx.core.buffer.Buffer;
import java.security.SecureRandom;
import java.util.Base64;

/** The random secrets in cookies and links. Only their hashes are stored. */
public final class Tokens {
    private static final int BYTES = 32;
    private static final SecureRandom RANDOM = new SecureRandom();

    private Tokens() {}

    public static String create() {
        byte[] bytes = new byte[BYTES];
        RANDOM.nextBytes(bytes);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    /** How a token, an API key or any other random secret is stored. */
    public static Buffer hash(String token) {
        return Buffer.buffer(Digests.sha256(token));
    }
}
