package io.pingwheel.web.account;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Digests;
import io.pingwheel.embedded.support.EventLoop;
import io.pingwheel.embedded.support.FreePorts;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.net.URLDecoder;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An OpenID Connect provider on loopback. It insists on the client's secret, its redirect URI, PKCE and single use of a code. */
final class IdentityProvider implements AutoCloseable {
    static final String CLIENT_ID = "pingwheel";
    static final String CLIENT_SECRET = "the-clients-secret";

    private final int port = FreePorts.next();
    private final Map<String, Grant> grants = new ConcurrentHashMap<>();
    private final Map<String, JsonObject> profiles = new ConcurrentHashMap<>();
    private final KeyPair foreignKey = newKey();
    private final HttpServer server;
    private volatile KeyPair key = newKey();
    private volatile String redirectUri = "";
    private volatile boolean down;

    /** What the provider does with a sign-in's ID token. */
    enum Manner {
        USUAL,
        ADDRESS_ONLY_IN_USER_INFO,
        FOREIGN_SIGNATURE,
        UNSIGNED
    }

    private record Grant(String challenge, JsonObject claims, Manner manner) {}

    IdentityProvider() {
        server = EventLoop.run(vertx -> vertx.createHttpServer()
                .requestHandler(
                        request -> request.setExpectMultipart(request.method().equals(HttpMethod.POST))
                                .end()
                                .onSuccess(read -> answer(request)))
                .listen(port, "127.0.0.1"));
    }

    String issuer() {
        return "http://127.0.0.1:" + port + "/realm";
    }

    void register(String site) {
        redirectUri = site + "/sign-in/oidc/callback";
    }

    void setDown(boolean isDown) {
        down = isDown;
    }

    void rotateKey() {
        key = newKey();
    }

    /** Plays the provider's sign-in page, and gives the path to which it sends the browser back. A null claim is left out. */
    String authorize(String url, JsonObject overrides, Manner manner) {
        assertThat(url).startsWith(issuer() + "/authorize?");
        Map<String, String> query = Stream.of(URI.create(url).getRawQuery().split("&"))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
        assertThat(query)
                .containsAllEntriesOf(Map.of(
                        "response_type", "code",
                        "client_id", CLIENT_ID,
                        "redirect_uri", redirectUri,
                        "scope", "openid email",
                        "code_challenge_method", "S256"))
                .containsKeys("state", "nonce", "code_challenge");
        long now = System.currentTimeMillis() / 1000;
        JsonObject claims = JsonObject.of(
                        "iss", issuer(), "aud", CLIENT_ID, "iat", now, "exp", now + 300, "nonce", query.get("nonce"))
                .mergeIn(overrides);
        claims.getMap().values().removeIf(Objects::isNull);
        String code = UUID.randomUUID().toString();
        grants.put(code, new Grant(query.get("code_challenge"), claims, manner));
        return "/sign-in/oidc/callback?code=" + code + "&state=" + query.get("state");
    }

    @Override
    public void close() {
        EventLoop.run(vertx -> server.close());
    }

    private void answer(HttpServerRequest request) {
        JsonObject reply =
                switch (request.path()) {
                    case "/realm/.well-known/openid-configuration" ->
                        JsonObject.of(
                                "issuer",
                                issuer(),
                                "authorization_endpoint",
                                issuer() + "/authorize",
                                "token_endpoint",
                                issuer() + "/token",
                                "userinfo_endpoint",
                                issuer() + "/userinfo",
                                "jwks_uri",
                                issuer() + "/keys",
                                "response_types_supported",
                                JsonArray.of("code"),
                                "subject_types_supported",
                                JsonArray.of("public"),
                                "id_token_signing_alg_values_supported",
                                JsonArray.of("RS256"));
                    case "/realm/keys" ->
                        JsonObject.of(
                                "keys",
                                JsonArray.of(JsonObject.of(
                                        "kty", "RSA", "use", "sig", "alg", "RS256", "kid", keyId(), "e", "AQAB", "n",
                                        modulus())));
                    case "/realm/token" -> token(request);
                    case "/realm/userinfo" -> profiles.get(String.valueOf(request.getHeader("Authorization")));
                    default -> null;
                };
        request.response()
                .setStatusCode(down ? 503 : reply == null ? 400 : 200)
                .putHeader("Content-Type", "application/json")
                .end(reply == null || down ? "{\"error\": \"invalid_request\"}" : reply.encode());
    }

    private JsonObject token(HttpServerRequest request) {
        MultiMap form = request.formAttributes();
        Grant grant = grants.remove(String.valueOf(form.get("code")));
        String login = "Basic " + Base64.getEncoder().encodeToString((CLIENT_ID + ":" + CLIENT_SECRET).getBytes(UTF_8));
        if (grant == null
                || !login.equals(request.getHeader("Authorization"))
                || !"authorization_code".equals(form.get("grant_type"))
                || !redirectUri.equals(form.get("redirect_uri"))
                || !String.valueOf(form.get("code_verifier")).matches("[\\w.~-]{43,128}")
                || !grant.challenge().equals(encode(Digests.sha256(form.get("code_verifier"))))) {
            return null;
        }
        String accessToken = UUID.randomUUID().toString();
        profiles.put("Bearer " + accessToken, grant.claims().copy());
        if (grant.manner() == Manner.ADDRESS_ONLY_IN_USER_INFO) {
            grant.claims().getMap().keySet().removeAll(Set.of("email", "email_verified"));
        }
        return JsonObject.of(
                "access_token", accessToken, "token_type", "Bearer", "expires_in", 300, "id_token", idToken(grant));
    }

    private String idToken(Grant grant) {
        boolean unsigned = grant.manner() == Manner.UNSIGNED;
        JsonObject header = JsonObject.of("alg", unsigned ? "none" : "RS256", "kid", keyId());
        String content = encode(header.toBuffer().getBytes()) + "."
                + encode(grant.claims().toBuffer().getBytes());
        try {
            Signature signature = Signature.getInstance("SHA256withRSA");
            signature.initSign((grant.manner() == Manner.FOREIGN_SIGNATURE ? foreignKey : key).getPrivate());
            signature.update(content.getBytes(UTF_8));
            return content + "." + (unsigned ? "" : encode(signature.sign()));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private String keyId() {
        return modulus().substring(0, 12);
    }

    private String modulus() {
        byte[] signed = ((RSAPublicKey) key.getPublic()).getModulus().toByteArray();
        return encode(Arrays.copyOfRange(signed, 1, signed.length));
    }

    private static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    private static KeyPair newKey() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(2048);
            return generator.generateKeyPair();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
