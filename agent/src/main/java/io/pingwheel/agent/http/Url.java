package io.pingwheel.agent.http;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An http or https URL. It may be a secret, so only its host and port are ever printed. */
public record Url(URI uri) {
    /** Throws {@link IllegalArgumentException} with the cause. */
    public static Url parse(String text) {
        try {
            URI uri = new URI(new URI(escape(text.strip())).toASCIIString());
            if (uri.getRawAuthority() != null
                    && ("http".equalsIgnoreCase(uri.getScheme()) || "https".equalsIgnoreCase(uri.getScheme()))) {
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
        return with(uri.getRawPath().replaceFirst("/+$", "") + "/" + encode(segment), uri.getRawQuery());
    }

    public Url withParameter(String name, String value) {
        String before = uri.getRawQuery() == null ? "" : uri.getRawQuery() + "&";
        return with(uri.getRawPath(), before + name + "=" + encode(value));
    }

    Url resolve(String location) {
        URI base = uri.getRawPath().isEmpty() ? with("/", uri.getRawQuery()).uri : uri;
        return location.startsWith("?")
                ? with(uri.getRawPath(), escape(location.substring(1)))
                : parse(base.resolve(escape(location)).toString());
    }

    Optional<String> userInfo() {
        String authority = uri.getRawAuthority();
        int at = authority.lastIndexOf('@');
        return at < 0
                ? Optional.empty()
                : Optional.of(
                        URLDecoder.decode(authority.substring(0, at).replace("+", "%2B"), StandardCharsets.UTF_8));
    }

    private Url with(String path, @Nullable String query) {
        return new Url(URI.create(
                uri.getScheme() + "://" + uri.getRawAuthority() + path + (query == null ? "" : "?" + query)));
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    /** From the authority, since {@link URI#getHost} refuses the underscores of containers' names. */
    @Override
    public String toString() {
        return uri.getRawAuthority().substring(uri.getRawAuthority().lastIndexOf('@') + 1);
    }
}
