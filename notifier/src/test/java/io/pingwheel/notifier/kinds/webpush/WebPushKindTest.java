package io.pingwheel.notifier.kinds.webpush;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.support.ChannelContract;
import io.pingwheel.notifier.support.Samples;
import io.pingwheel.notifier.support.StandIn;
import io.pingwheel.notifier.support.TestContext;
import io.pingwheel.notifier.vapid.Base64Url;
import io.pingwheel.notifier.vapid.P256;
import io.pingwheel.notifier.vapid.VapidKey;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.Signature;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stand-in is a push service and the browser behind it, whose keys are those of RFC 8291's example. */
class WebPushKindTest extends ChannelContract {
    private static final String BROWSER_PUBLIC =
            "BCVxsr7N_eNgVRqvHtD0zTZsEc6-VV-JvLexhqUzORcxaOzi6-AYWXvTBHm4bjyPjs7Vd8pZGH6SRpkNtoIAiw4";
    private static final String BROWSER_PRIVATE = "q1dXpw3UpT5VOmu_cf_v6ih07Aems3njxI-JWgLcM94";
    private static final String AUTH = "BTBZMqHH6r4Tts7J_aSIgg";
    private static final String EXAMPLE_TEXT = "When I grow up, I want to be a watermelon";
    private static final String EXAMPLE_BODY =
            "DGv6ra1nlYgDCS1FRnbzlwAAEABBBP4z9KsN6nGRTbVYI_c7VJSPQTBtkgcy27mlmlMoZIIgDll6e3vC"
                    + "YLocInmYWAmS6TlzAC8wEqKK6PBru3jl7A_yl95bQ"
                    + "pu6cVPTpK4Mqgkf1CXztLVBSt2Ks3oZwbuwXPXLWyouBWLVWGNWQexSgSxsj_Qulcy4a-fN";
    private static final Pattern VAPID = Pattern.compile("vapid t=(([\\w-]+)\\.([\\w-]+))\\.([\\w-]+), k=([\\w-]+)");

    private volatile String subscribedKey = TestContext.PUSH_KEY.publicKey();

    @Override
    protected ChannelKind kind() {
        return new WebPushKind();
    }

    @Override
    protected JsonObject config(String url) {
        return JsonObject.of("endpoint", url + "/push/abc", "p256dh", BROWSER_PUBLIC, "auth", AUTH);
    }

    @Override
    protected StandIn.Reply answer(StandIn.Request request) {
        if (!isSigned(request.headers().get("Authorization"))) {
            return new StandIn.Reply(403, "{\"reason\": \"BadJwtToken\"}");
        }
        assertThat(request.method() + " " + request.path()).isEqualTo("POST /push/abc");
        assertThat(request.headers().get("Content-Encoding")).isEqualTo("aes128gcm");
        assertThat(Long.parseLong(request.headers().get("TTL"))).isBetween(1L, 2_592_000L);
        assertThat(request.headers().get("Urgency")).isIn("very-low", "low", "normal", "high");
        assertThat(content(request).length()).isLessThanOrEqualTo(3000);
        assertThat(content(request).toJsonObject().fieldNames()).contains("title", "body", "url", "tag");
        return new StandIn.Reply(201, "");
    }

    @Override
    protected Buffer content(StandIn.Request request) {
        return decrypt(request.body());
    }

    @Override
    protected boolean meansGone(int status) {
        return status == 410;
    }

    /** A notification is plain text, so only its link could do harm. */
    @Override
    protected void assertInert(StandIn.Request request) {
        assertThat(content(request).toJsonObject().getString("url")).startsWith(Samples.SITE.url());
    }

    @Test
    void encryptionReproducesTheExampleOfTheRfc() {
        Buffer expected = Buffer.buffer(Base64Url.decode(EXAMPLE_BODY));
        KeyPair sender = new KeyPair(
                P256.publicKey(expected.getBytes(21, 86)),
                P256.privateKey(Base64Url.decode("yfWPiYE-n46HLnH0KqZOF1fJJU3MYrct3AELtAQ-oRw")));

        Buffer body = PushEncryption.encrypt(
                EXAMPLE_TEXT.getBytes(UTF_8),
                Base64Url.decode(BROWSER_PUBLIC),
                Base64Url.decode(AUTH),
                sender,
                expected.getBytes(0, 16));

        assertThat(Base64Url.encode(body.getBytes())).isEqualTo(EXAMPLE_BODY);
        assertThat(decrypt(expected).toString()).isEqualTo(EXAMPLE_TEXT);
    }

    @Test
    void eachMessageHasANewSaltAndKey() {
        send(Samples.trial());
        send(Samples.trial());

        assertThat(provider.requests().stream().map(each -> each.body().getBuffer(0, 16)))
                .doesNotHaveDuplicates();
        assertThat(provider.requests().stream().map(each -> each.body().getBuffer(21, 86)))
                .doesNotHaveDuplicates();
    }

    @Test
    void refusedSignatureIsRetried() {
        subscribedKey = VapidKey.generate().publicKey();

        assertThat(send(Samples.trial())).isEqualTo(new Outcome.Retry("HTTP 403: BadJwtToken"));
    }

    @ParameterizedTest
    @CsvSource({
        "https://cron.example.org, https://cron.example.org",
        "http://cron.example.org:8000, mailto:pingwheel@cron.example.org",
        "http://localhost:8000, mailto:pingwheel@example.com",
        "https://cron.office, mailto:pingwheel@example.com"
    })
    void contactIsTheSiteUnlessThePushServiceRefusesThat(String root, String contact) {
        context.useSite(SiteRoot.parse(root));

        assertThat(send(Samples.trial())).isEqualTo(Outcome.DELIVERED);

        String claims =
                VAPID.matcher(provider.last().headers().get("Authorization")).replaceFirst("$3");
        assertThat(json(claims).getString("sub")).isEqualTo(contact);
    }

    @Test
    void endedSubscriptionBreaksTheChannel() {
        provider.answerNext(410, "");

        assertThat(send(Samples.trial()))
                .isEqualTo(new Outcome.Broken("HTTP 410: the subscription has ended; subscribe the browser again"));
    }

    @Test
    void malformedKeysAreRefused() {
        String offCurve = BROWSER_PUBLIC.replace("BCVx", "BCVy");
        List.of(
                        Map.entry("p256dh", offCurve),
                        Map.entry("p256dh", AUTH),
                        Map.entry("p256dh", "!"),
                        Map.entry("auth", "abcd"))
                .forEach(wrong -> assertThatThrownBy(() -> ChannelConfig.create(
                                kind(),
                                config(provider.url()).put(wrong.getKey(), wrong.getValue()),
                                TestContext.LOOPBACK))
                        .hasMessageStartingWith("config." + wrong.getKey() + " must be"));
    }

    private boolean isSigned(String authorization) {
        Matcher vapid = VAPID.matcher(authorization);
        assertThat(vapid.matches()).isTrue();
        assertThat(json(vapid.group(2))).isEqualTo(JsonObject.of("typ", "JWT", "alg", "ES256"));
        JsonObject claims = json(vapid.group(3));
        assertThat(claims.getString("aud")).isEqualTo(provider.url());
        assertThat(claims.getString("sub")).matches("(https://|mailto:).+");
        assertThat(claims.getLong("exp") - Instant.now().getEpochSecond()).isBetween(1L, 86_400L);
        String contactHost = claims.getString("sub").replaceAll("^(https://|mailto:.*@)|[:/].*", "");
        // Apple refuses a contact whose host is not a name under a public top-level domain.
        return contactHost.matches(".+\\.(com|org)")
                && vapid.group(5).equals(subscribedKey)
                && P256.unchecked(() -> {
                    Signature verifier = Signature.getInstance("SHA256withECDSAinP1363Format");
                    verifier.initVerify(P256.publicKey(Base64Url.decode(subscribedKey)));
                    verifier.update(vapid.group(1).getBytes(UTF_8));
                    return verifier.verify(Base64Url.decode(vapid.group(4)));
                });
    }

    private static JsonObject json(String encoded) {
        return Buffer.buffer(Base64Url.decode(encoded)).toJsonObject();
    }

    private static Buffer decrypt(Buffer body) {
        assertThat(body.length()).isLessThanOrEqualTo(body.getInt(16));
        int keyEnd = 21 + body.getByte(20);
        return P256.unchecked(() -> {
            KeyAgreement agreement = KeyAgreement.getInstance("ECDH");
            agreement.init(P256.privateKey(Base64Url.decode(BROWSER_PRIVATE)));
            agreement.doPhase(P256.publicKey(body.getBytes(21, keyEnd)), true);
            byte[] material = hmac(
                    hmac(Base64Url.decode(AUTH), Buffer.buffer(agreement.generateSecret())),
                    Buffer.buffer("WebPush: info\0")
                            .appendBytes(Base64Url.decode(BROWSER_PUBLIC))
                            .appendBytes(body.getBytes(21, keyEnd))
                            .appendString("\1"));
            byte[] root = hmac(body.getBytes(0, 16), Buffer.buffer(material));
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(
                    Cipher.DECRYPT_MODE,
                    new SecretKeySpec(hmac(root, Buffer.buffer("Content-Encoding: aes128gcm\0\1")), 0, 16, "AES"),
                    new GCMParameterSpec(128, hmac(root, Buffer.buffer("Content-Encoding: nonce\0\1")), 0, 12));
            byte[] padded = cipher.doFinal(body.getBytes(keyEnd, body.length()));
            assertThat(padded).endsWith(2);
            return Buffer.buffer(Arrays.copyOf(padded, padded.length - 1));
        });
    }

    private static byte[] hmac(byte[] key, Buffer data) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key, "HmacSHA256"));
        return mac.doFinal(data.getBytes());
    }
}
