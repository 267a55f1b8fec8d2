package io.pingwheel.agent.http;

import io.pingwheel.core.net.PercentEncoding;
import io.pingwheel.core.net.UrlParts;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An http or https URL. It may be a secret, so only its host and port are ever printed. */
public record Url(URI uri) {
    /** Throws {@link IllegalArgumentException} with the cause. */
    public static Url parse(String text) {
        try {
            URI uri = new URI(new URI(escape(text.strip())).toASCIIString());
            if (split(uri)
                    .filter(url -> url.scheme().matches("https?") && uri.getRawAuthority() != null)
                    .isPresent()) {
                return new Url(uri);
            }
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(
                    "this is no URL: " + e.getReason().toLowerCase(Locale.ROOT), e);
        }
        throw new IllegalArgumentException("a URL must start with http:// or https://");
    }

    /** What browsers and curl take unescaped. */
    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (" \"<>\\^`{|}".indexOf(next) >= 0) {
                escaped.append('%').append(Integer.toHexString(next));
            } else {
                escaped.append(next);
            }
        }
        return escaped.toString();
    }

    /** One more segment of the path, ahead of any query. */
    public Url below(String segment) {
        return with(
                uri.getRawPath().replaceFirst("/+$", "") + "/" + PercentEncoding.encode(segment), uri.getRawQuery());
    }

    public Url withParameter(String name, String value) {
        String before = uri.getRawQuery() == null ? "" : uri.getRawQuery() + "&";
        return with(uri.getRawPath(), before + name + "=" + PercentEncoding.encode(value));
    }

    Url resolve(String location) {
        URI base = uri.getRawPath().isEmpty() ? with("/", uri.getRawQuery()).uri : uri;
        return location.startsWith("?")
                ? with(uri.getRawPath(), escape(location.substring(1)))
                : parse(base.resolve(escape(location)).toString());
    }

    Optional<String> userInfo() {
        return split(uri)
                .filter(url -> uri.getRawAuthority().contains("@"))
                .map(url -> PercentEncoding.decode(url.userInfo()));
    }

    private Url with(String path, @Nullable String query) {
        return new Url(URI.create(
                uri.getScheme() + "://" + uri.getRawAuthority() + path + (query == null ? "" : "?" + query)));
    }

    /** {@link URI} finds no host or login in a URL whose host has an underscore, as containers' names do. */
    private static Optional<UrlParts> split(URI uri) {
        return UrlParts.split(uri.toString(), UrlParts.Syntax.HTTP);
    }

    @Override
    public String toString() {
        return split(uri).orElseThrow().authority();
    }
}
