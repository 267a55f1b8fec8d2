package io.pingwheel.control.account;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Text;
import io.vertx.core.Future;
import io.vertx.core.WorkerExecutor;
import java.security.SecureRandom;
import java.util.Base64;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.jspecify.annotations.Nullable;

/** Hashes passwords with Argon2id, on two threads of their own, so that a crowd of sign-ins cannot use up the memory. */
public final class Passwords {
    public static final int LENGTH_MIN = 10;
    public static final int LENGTH_MAX = 1000;

    private static final int THREADS = 2;

    // About 19 MB and a twentieth of a second for each hash.
    private static final int MEMORY_KB = 19_456;
    private static final int PASSES = 2;

    private static final int SALT_BYTES = 16;
    private static final int HASH_BYTES = 32;
    private static final String PREFIX = "$argon2id$v=19$m=" + MEMORY_KB + ",t=" + PASSES + ",p=1$";
    private static final SecureRandom RANDOM = new SecureRandom();

    private final WorkerExecutor threads;

    public Passwords(ControlContext context) {
        threads = context.vertx().createSharedWorkerExecutor("pingwheel-passwords", THREADS);
    }

    /** Whether a password may be chosen. An imported one need not be. */
    public static boolean isAllowed(String password) {
        int length = Text.length(password);
        return length >= LENGTH_MIN && length <= LENGTH_MAX;
    }

    /** Gives the hash in the PHC string format. */
    public static String hashBlocking(String password) {
        byte[] salt = new byte[SALT_BYTES];
        RANDOM.nextBytes(salt);
        Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
        return PREFIX + base64.encodeToString(salt) + "$" + base64.encodeToString(argon2(password, salt));
    }

    /** Whether a hash is of the kind and cost that a new one would have. */
    static boolean isCurrent(String stored) {
        return stored.startsWith(PREFIX);
    }

    /** Refuses a password that may not be chosen. */
    public Future<String> hash(String password) {
        return isAllowed(password)
                ? rehash(password)
                : Future.failedFuture(Refusal.invalid("password", "is too short or too long"));
    }

    /** For a password that is in use already, whatever its length. */
    Future<String> rehash(String password) {
        return threads.executeBlocking(() -> hashBlocking(password), false);
    }

    /** Without a hash it takes as long and gives false, so the time does not tell which addresses have accounts. */
    Future<Boolean> matches(String password, @Nullable String stored) {
        return threads.executeBlocking(
                () -> {
                    if (stored == null) {
                        argon2(password, new byte[SALT_BYTES]);
                        return false;
                    }
                    return PasswordSchemes.matches(password, stored);
                },
                false);
    }

    private static byte[] argon2(String password, byte[] salt) {
        return PasswordSchemes.argon2(
                password,
                new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                        .withSalt(salt)
                        .withMemoryAsKB(MEMORY_KB)
                        .withIterations(PASSES)
                        .withParallelism(1),
                HASH_BYTES);
    }
}
