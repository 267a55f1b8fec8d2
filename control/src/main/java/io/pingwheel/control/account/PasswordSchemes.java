package io.pingwheel.control.account;

import io.pingwheel.core.Digests;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HexFormat;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.digests.SHA1Digest;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.generators.OpenBSDBCrypt;
import org.bouncycastle.crypto.generators.PKCS5S2ParametersGenerator;
import org.bouncycastle.crypto.generators.SCrypt;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.bouncycastle.crypto.params.KeyParameter;

/** The password hashes that can be checked: Argon2id, and the others that an account from Healthchecks may have. */
public final class PasswordSchemes {
    private static final String BASE64 = "([A-Za-z0-9+/]{16,}={0,2})";
    private static final Pattern ARGON2 = Pattern.compile(
            "(?:argon2)?\\$argon2(id?)\\$v=19\\$m=(\\d{1,6}),t=(\\d{1,2}),p=(\\d{1,2})\\$([^$]+)\\$" + BASE64);
    private static final Pattern PBKDF2 = Pattern.compile("pbkdf2_(sha256|sha1)\\$(\\d{1,8})\\$([^$]+)\\$" + BASE64);
    private static final Pattern BCRYPT = Pattern.compile("bcrypt_sha256\\$(\\$2[aby]\\$\\d\\d\\$[./A-Za-z0-9]{53})");
    private static final Pattern SCRYPT =
            Pattern.compile("scrypt\\$(\\d{1,7})\\$([^$]+)\\$(\\d{1,2})\\$(\\d{1,2})\\$" + BASE64);

    private PasswordSchemes() {}

    public static boolean knows(String stored) {
        return Stream.of(ARGON2, PBKDF2, BCRYPT, SCRYPT)
                .anyMatch(scheme -> scheme.matcher(stored).matches());
    }

    static boolean matches(String password, String stored) {
        byte[] typed = password.getBytes(StandardCharsets.UTF_8);
        Matcher hash = ARGON2.matcher(stored);
        if (hash.matches()) {
            Argon2Parameters.Builder parameters = new Argon2Parameters.Builder(
                            hash.group(1).equals("id") ? Argon2Parameters.ARGON2_id : Argon2Parameters.ARGON2_i)
                    .withMemoryAsKB(number(hash, 2))
                    .withIterations(number(hash, 3))
                    .withParallelism(number(hash, 4))
                    .withSalt(Base64.getDecoder().decode(hash.group(5)));
            return same(hash.group(6), length -> argon2(password, parameters, length));
        }
        Matcher pbkdf2 = PBKDF2.matcher(stored);
        if (pbkdf2.matches()) {
            Digest digest = pbkdf2.group(1).equals("sha1") ? new SHA1Digest() : new SHA256Digest();
            PKCS5S2ParametersGenerator generator = new PKCS5S2ParametersGenerator(digest);
            generator.init(typed, pbkdf2.group(3).getBytes(StandardCharsets.UTF_8), number(pbkdf2, 2));
            return same(
                    pbkdf2.group(4),
                    length -> ((KeyParameter) generator.generateDerivedParameters(length * Byte.SIZE)).getKey());
        }
        Matcher scrypt = SCRYPT.matcher(stored);
        if (scrypt.matches()) {
            return same(
                    scrypt.group(5),
                    length -> SCrypt.generate(
                            typed,
                            scrypt.group(2).getBytes(StandardCharsets.UTF_8),
                            number(scrypt, 1),
                            number(scrypt, 3),
                            number(scrypt, 4),
                            length));
        }
        Matcher bcrypt = BCRYPT.matcher(stored);
        return bcrypt.matches()
                && OpenBSDBCrypt.checkPassword(
                        bcrypt.group(1),
                        HexFormat.of().formatHex(Digests.sha256(password)).toCharArray());
    }

    static byte[] argon2(String password, Argon2Parameters.Builder parameters, int length) {
        Argon2BytesGenerator generator = new Argon2BytesGenerator();
        generator.init(parameters.build());
        byte[] hash = new byte[length];
        generator.generateBytes(password.getBytes(StandardCharsets.UTF_8), hash);
        return hash;
    }

    private static boolean same(String base64, IntFunction<byte[]> derive) {
        byte[] expected = Base64.getDecoder().decode(base64);
        return MessageDigest.isEqual(expected, derive.apply(expected.length));
    }

    private static int number(Matcher hash, int group) {
        return Integer.parseInt(hash.group(group));
    }
}
