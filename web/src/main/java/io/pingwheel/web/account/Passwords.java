package io.pingwheel.web.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.Text;
import io.pingwheel.web.page.Form;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.jspecify.annotations.Nullable;

/** Hashes passwords with Argon2id, on two threads of their own, so that a crowd of sign-ins cannot use up the memory. */
public final class Passwords {
    public static final int LENGTH_MIN = 10;

    private static final int LENGTH_MAX = 1000;
    private static final int THREADS = 2;

    // About 19 MB and a twentieth of a second for each hash.
    private static final int MEMORY_KB = 19_456;
    private static final int PASSES = 2;

    private static final int SALT_BYTES = 16;
    private static final int HASH_BYTES = 32;
    private static final Pattern PHC =
            Pattern.compile("\\$argon2id\\$v=19\\$m=(\\d+),t=(\\d+),p=(\\d+)\\$([^$]+)\\$([^$]+)");
    private static final SecureRandom RANDOM = new SecureRandom();

    private final WorkerExecutor threads;

    public Passwords(Vertx vertx) {
        threads = vertx.createSharedWorkerExecutor("pingwheel-passwords", THREADS);
    }

    /** Points at the field if it does not hold a password that may be chosen. */
    public static void check(Form form, String field) {
        int length = Text.length(form.raw(field));
        if (length < LENGTH_MIN || length > LENGTH_MAX) {
            form.fail(field, "Choose a password of " + LENGTH_MIN + " to " + LENGTH_MAX + " characters.");
        }
    }

    /** In PHC form. */
    public static String hashBlocking(String password) {
        byte[] salt = new byte[SALT_BYTES];
        RANDOM.nextBytes(salt);
        Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
        return "$argon2id$v=19$m=" + MEMORY_KB + ",t=" + PASSES + ",p=1$" + base64.encodeToString(salt) + "$"
                + base64.encodeToString(argon2(password, salt, MEMORY_KB, PASSES, 1, HASH_BYTES));
    }

    public Future<String> hash(String password) {
        return threads.executeBlocking(() -> hashBlocking(password), false);
    }

    /** Without a hash it takes as long and gives false, so the time does not tell which addresses have accounts. */
    public Future<Boolean> matches(String password, @Nullable String stored) {
        return threads.executeBlocking(
                () -> {
                    Matcher phc = PHC.matcher(Objects.requireNonNullElse(stored, ""));
                    if (!phc.matches()) {
                        argon2(password, new byte[SALT_BYTES], MEMORY_KB, PASSES, 1, HASH_BYTES);
                        return false;
                    }
                    byte[] expected = Base64.getDecoder().decode(phc.group(5));
                    return MessageDigest.isEqual(
                            expected,
                            argon2(
                                    password,
                                    Base64.getDecoder().decode(phc.group(4)),
                                    Integer.parseInt(phc.group(1)),
                                    Integer.parseInt(phc.group(2)),
                                    Integer.parseInt(phc.group(3)),
                                    expected.length));
                },
                false);
    }

    private static byte[] argon2(String password, byte[] salt, int memoryKb, int passes, int lanes, int length) {
        Argon2BytesGenerator generator = new Argon2BytesGenerator();
        generator.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                .withSalt(salt)
                .withMemoryAsKB(memoryKb)
                .withIterations(passes)
                .withParallelism(lanes)
                .build());
        byte[] hash = new byte[length];
        generator.generateBytes(password.getBytes(UTF_8), hash);
        return hash;
    }
}
