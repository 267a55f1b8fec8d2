package io.pingwheel.store.project;

import java.security.SecureRandom;

/** Makes keys in the shapes that Healthchecks' clients expect. */
public final class Keys {
    public static final int API_KEY_LENGTH = 32;

    private static final int PING_KEY_LENGTH = 22;
    private static final String LOWER_CASE = "abcdefghijklmnopqrstuvwxyz0123456789";
    private static final String ANY_CASE = LOWER_CASE + "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private static final SecureRandom RANDOM = new SecureRandom();

    private Keys() {}

    public static String newApiKey(Access access) {
        String prefix = access == Access.READ_WRITE ? "hcw_" : "hcr_";
        return prefix + random(ANY_CASE, API_KEY_LENGTH - prefix.length());
    }

    public static String newPingKey() {
        return random(LOWER_CASE, PING_KEY_LENGTH);
    }

    private static String random(String alphabet, int length) {
        StringBuilder key = new StringBuilder(length);
        RANDOM.ints(length, 0, alphabet.length()).forEach(index -> key.append(alphabet.charAt(index)));
        return key.toString();
    }
}
