package io.pingwheel.app.health;

import io.pingwheel.core.Digests;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.outbound.HttpUrl;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import java.util.HexFormat;
import java.util.UUID;

/**
 * Shows that a self-check's request has reached this installation, and not a cache, a parked domain or another Pingwheel.
 * The query carries a new challenge, and the answer is its hash with the installation's id. Any path will do.
 */
public record SelfCheckProof(UUID installation) {
    private static final String PARAMETER = "pingwheel_self_check=";

    /** The URL to request. A site root stands for the route of pings, which a load balancer may send elsewhere than pages. */
    static HttpUrl withChallenge(HttpUrl url, SiteRoot site, String challenge) {
        String[] pathAndQuery = url.target().split("\\?", 2);
        String path = pathAndQuery[0].replaceFirst("/+$", "");
        String target =
                (path.isEmpty() || path.equals(site.path()) ? site.path() + "/ping/self-check" : pathAndQuery[0])
                        + "?" + PARAMETER + challenge
                        + (pathAndQuery.length > 1 ? "&" + pathAndQuery[1] : "");
        return new HttpUrl(url.tls(), url.userInfo(), url.host(), url.port(), target);
    }

    String answerTo(String challenge) {
        return HexFormat.of().formatHex(Digests.sha256("self-check:" + installation + ":" + challenge));
    }

    /** Answers the request and returns true if it is a self-check. */
    public boolean handle(HttpServerRequest request) {
        String query = request.query();
        int at = query == null ? -1 : query.indexOf(PARAMETER);
        if (query == null || at < 0 || (at > 0 && query.charAt(at - 1) != '&')) {
            return false;
        }
        String challenge = query.substring(at + PARAMETER.length()).split("&", 2)[0];
        request.response()
                .putHeader(HttpHeaders.CONTENT_TYPE, "text/plain; charset=utf-8")
                .putHeader(HttpHeaders.CACHE_CONTROL, "no-store")
                .end(answerTo(challenge));
        return true;
    }
}
