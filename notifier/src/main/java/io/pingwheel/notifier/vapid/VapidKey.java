package io.pingwheel.notifier.vapid;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.store.channel.PushKey;
import io.pingwheel.store.channel.SecretBox;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.Signature;
import java.time.Duration;
import java.time.Instant;

/** The key by which push services know this installation (RFC 8292). */
public final class VapidKey {
    /** This is half of what push services allow, so that a clock that is ahead does no harm. */
    private static final Duration TOKEN_LIFE = Duration.ofHours(12);

    private final String publicKey;
    private final PrivateKey privateKey;

    private VapidKey(String stored) {
        int dot = stored.indexOf('.');
        publicKey = stored.substring(0, dot);
        privateKey = P256.privateKey(Base64Url.decode(stored.substring(dot + 1)));
    }

    /** The installation's key, which is made when it is first needed. */
    public static Future<VapidKey> load(Sql sql, SecretBox secrets) {
        return PushKey.load(sql, secrets, VapidKey::newStored).map(VapidKey::new);
    }

    /** A key that is stored nowhere. */
    public static VapidKey generate() {
        return new VapidKey(newStored());
    }

    /** In base64url: a subscription's {@code applicationServerKey}. */
    public String publicKey() {
        return publicKey;
    }

    /** The {@code Authorization} header for a push service's origin. */
    public String authorization(String origin, String contact, Instant now) {
        String token = part(JsonObject.of("typ", "JWT", "alg", "ES256")) + "."
                + part(JsonObject.of("aud", origin, "exp", now.plus(TOKEN_LIFE).getEpochSecond(), "sub", contact));
        byte[] signature = P256.unchecked(() -> {
            Signature signer = Signature.getInstance("SHA256withECDSAinP1363Format");
            signer.initSign(privateKey);
            signer.update(token.getBytes(US_ASCII));
            return signer.sign();
        });
        return "vapid t=" + token + "." + Base64Url.encode(signature) + ", k=" + publicKey;
    }

    private static String newStored() {
        KeyPair pair = P256.generate();
        return Base64Url.encode(P256.bytes(pair.getPublic())) + "." + Base64Url.encode(P256.bytes(pair.getPrivate()));
    }

    private static String part(JsonObject json) {
        return Base64Url.encode(json.encode().getBytes(UTF_8));
    }
}
