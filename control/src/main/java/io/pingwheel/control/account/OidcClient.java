package io.pingwheel.control.account;

import static java.util.Objects.requireNonNull;

import io.pingwheel.control.context.AccountOptions;
import io.pingwheel.control.context.ControlContext;
import io.pingwheel.core.Digests;
import io.vertx.core.Future;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.auth.JWTOptions;
import io.vertx.ext.auth.User;
import io.vertx.ext.auth.oauth2.OAuth2Auth;
import io.vertx.ext.auth.oauth2.OAuth2AuthorizationURL;
import io.vertx.ext.auth.oauth2.OAuth2FlowType;
import io.vertx.ext.auth.oauth2.OAuth2Options;
import io.vertx.ext.auth.oauth2.Oauth2Credentials;
import io.vertx.ext.auth.oauth2.providers.OpenIDConnectAuth;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The authorization code flow with PKCE, on one event loop. The provider is discovered at first use, not at the start. */
public final class OidcClient {
    private static final int ANSWER_SECONDS_MAX = 10;
    private static final int CLOCK_SKEW_SECONDS = 60;

    private final ControlContext context;
    private final AccountOptions.Oidc options;
    private final String redirectUri;
    private @Nullable Future<OAuth2Auth> discovery;

    /** One try at signing in. All its values follow from a secret that only the browser's cookie holds. */
    public record Flow(String secret) {
        public String state() {
            return digest("state:" + secret);
        }

        String nonce() {
            return digest("nonce:" + secret);
        }

        String verifier() {
            return digest("verifier:" + secret);
        }
    }

    /** Who the provider says has signed in. */
    record Identity(String issuer, String subject, Optional<String> verifiedEmail) {}

    OidcClient(ControlContext context, AccountOptions.Oidc options, String redirectUri) {
        this.context = context;
        this.options = options;
        this.redirectUri = redirectUri;
    }

    /** Where to send the browser. */
    Future<String> authorizationUrl(Flow flow) {
        return provider()
                .map(provider -> provider.authorizeURL(new OAuth2AuthorizationURL()
                        .setRedirectUri(redirectUri)
                        .setScopes(List.of("openid", "email"))
                        .setState(flow.state())
                        .putAdditionalParameter("nonce", flow.nonce())
                        .setCodeChallenge(digest(flow.verifier()))
                        .setCodeChallengeMethod("S256")));
    }

    /** Trades in the code that the browser brought back. The keys are fetched anew, since providers rotate them. */
    Future<Identity> identify(Flow flow, String code) {
        Oauth2Credentials credentials = new Oauth2Credentials()
                .setFlow(OAuth2FlowType.AUTH_CODE)
                .setCode(code)
                .setRedirectUri(redirectUri)
                .setCodeVerifier(flow.verifier());
        return provider()
                .compose(provider -> provider.jWKSet()
                        .compose(loaded -> provider.authenticate(credentials))
                        .compose(tokens -> identity(provider, tokens, flow)))
                .timeout(Duration.ofSeconds(ANSWER_SECONDS_MAX));
    }

    private Future<OAuth2Auth> provider() {
        if (discovery == null || discovery.failed()) {
            OAuth2Options settings = new OAuth2Options()
                    .setSite(options.issuer())
                    .setClientId(options.clientId())
                    .setClientSecret(options.clientSecret())
                    .setJWTOptions(new JWTOptions().setLeeway(CLOCK_SKEW_SECONDS))
                    .setHttpClientOptions(new HttpClientOptions()
                            .setConnectTimeout(ANSWER_SECONDS_MAX * 1000)
                            .setIdleTimeout(ANSWER_SECONDS_MAX));
            discovery = OpenIDConnectAuth.discover(context.vertx(), settings)
                    .timeout(Duration.ofSeconds(ANSWER_SECONDS_MAX));
        }
        return discovery;
    }

    private Future<Identity> identity(OAuth2Auth provider, User tokens, Flow flow) {
        JsonObject claims = validClaims(tokens, flow);
        String subject = claims.getString("sub");
        // Some providers keep the address out of the ID token.
        Future<JsonObject> profile =
                claims.containsKey("email_verified") ? Future.succeededFuture(claims) : provider.userInfo(tokens);
        return profile.map(facts -> {
            require(subject.equals(facts.getValue("sub")), "user info is about another subject");
            boolean verified = String.valueOf(facts.getValue("email_verified")).equals("true");
            Optional<String> email = Optional.ofNullable(facts.getString("email"));
            return new Identity(options.issuer(), subject, verified ? email : Optional.empty());
        });
    }

    /** The library leaves out an ID token whose signature is bad, but it lets absent claims pass and knows no nonce. */
    private JsonObject validClaims(User tokens, Flow flow) {
        JsonObject claims = tokens.attributes().getJsonObject("idToken");
        require(claims != null, "ID token is missing, or its signature, issuer or audience is wrong");
        Object audience = requireNonNull(claims).getValue("aud");
        long nowSeconds = context.clock().instant().getEpochSecond();
        require(
                claims.getString("iss", "").replaceFirst("/$", "").equals(options.issuer()),
                "ID token has another issuer");
        require(
                audience instanceof JsonArray all
                        ? all.contains(options.clientId())
                        : options.clientId().equals(audience),
                "ID token is for another client");
        require(claims.getLong("exp", 0L) + CLOCK_SKEW_SECONDS > nowSeconds, "ID token has expired");
        require(Digests.sameSecret(claims.getString("nonce", ""), flow.nonce()), "ID token has another nonce");
        require(!claims.getString("sub", "").isEmpty(), "ID token has no subject");
        return claims;
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalStateException("the provider's " + fault);
        }
    }

    private static String digest(String text) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(Digests.sha256(text));
    }
}
