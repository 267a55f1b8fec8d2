package io.pingwheel.control.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.Digests;
import io.pingwheel.store.account.User;
import io.pingwheel.store.channel.SecretBox;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.stream.LongStream;
import javax.crypto.Mac;
import org.bouncycastle.util.encoders.Base32;

/** The codes of authenticator apps (RFC 6238): SHA-1, 6 digits, 30 seconds. Secrets are in Base32. */
public final class Totp {
    private static final long STEP_MS = 30_000;
    private static final int SECRET_BYTES = 20;
    private static final SecureRandom RANDOM = new SecureRandom();

    private Totp() {}

    public static String code(String secret, long timeMs) {

        Mac mac = Digests.hmac("HmacSHA1", Base32.decode(secret));
        byte[] hash = mac.doFinal(
                ByteBuffer.allocate(Long.BYTES).putLong(timeMs / STEP_MS).array());

        int number = ByteBuffer.wrap(hash).getInt(hash[hash.length - 1] & 0xf) & Integer.MAX_VALUE;
        return String.format(Locale.ROOT, "%06d", number % 1_000_000);
    }

    /** A secret from elsewhere, in the form in which it is stored. */
    public static byte[] sealImported(User user, String secret, SecretBox secrets) {
        String digits = secret.toUpperCase(Locale.ROOT).replaceAll("[^A-Z2-7]", "");
        return secrets.seal(owner(user), digits + "=".repeat(Math.floorMod(-digits.length(), 8)));
    }

    /** What an account's secret is sealed for. */
    static UUID owner(User user) {
        return UUID.nameUUIDFromBytes(("totp " + user.id()).getBytes(UTF_8));
    }

    static String newSecret() {
        byte[] bytes = new byte[SECRET_BYTES];
        RANDOM.nextBytes(bytes);
        return Base32.toBase32String(bytes);
    }

    /** The step that a typed code belongs to, if that is the current one or next to it. Apps show codes with a space. */
    static OptionalLong step(String secret, String typed, long nowMs) {
        String digits = typed.replaceAll("[\\s\\h-]", "");
        return LongStream.of(nowMs + STEP_MS, nowMs, nowMs - STEP_MS)
                .filter(timeMs -> Digests.sameSecret(digits, code(secret, timeMs)))
                .map(timeMs -> timeMs / STEP_MS)
                .findFirst();
    }

    /** What the QR code holds. */
    public static String uri(String secret, String email) {
        return "otpauth://totp/Pingwheel:" + URLEncoder.encode(email, UTF_8) + "?secret=" + secret
                + "&issuer=Pingwheel";
    }
}
