package io.pingwheel.web.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.SiteRoot;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpServerRequest;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;

/** The dashboard's cookies. No script can read them, and other sites' requests do not carry them unless they navigate. */
public final class Cookies {
    private final HttpServerRequest request;
    private final SiteRoot site;

    Cookies(HttpServerRequest request, SiteRoot site) {
        this.request = request;
        this.site = site;
    }

    public Optional<String> get(String name) {
        try {
            return Optional.ofNullable(request.getCookie(fullName(name)))
                    .map(cookie -> new String(Base64.getUrlDecoder().decode(cookie.getValue()), UTF_8))
                    .filter(value -> !value.isEmpty());
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    public void set(String name, String value, Duration life) {
        // A forged header could only make a cookie stricter, so it need not come from a trusted proxy.
        boolean secure =
                isHttps() || request.isSSL() || "https".equalsIgnoreCase(request.getHeader("X-Forwarded-Proto"));
        request.response()
                .addCookie(Cookie.cookie(
                                fullName(name),
                                Base64.getUrlEncoder().withoutPadding().encodeToString(value.getBytes(UTF_8)))
                        .setPath(site.path() + "/")
                        .setMaxAge(life.toSeconds())
                        .setHttpOnly(true)
                        .setSecure(secure)
                        .setSameSite(CookieSameSite.LAX));
    }

    public void remove(String name) {
        set(name, "", Duration.ZERO);
    }

    /** The prefix keeps sibling domains from planting a cookie. Browsers take it only over HTTPS and for the whole host. */
    private String fullName(String name) {
        return (isHttps() && site.path().isEmpty() ? "__Host-" : "") + "pingwheel_" + name;
    }

    private boolean isHttps() {
        return site.url().startsWith("https:");
    }
}
