package io.pingwheel.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.core.net.IpAddresses;
import io.pingwheel.core.net.PercentEncoding;
import io.pingwheel.core.net.UrlParts;
import io.pingwheel.core.net.UrlParts.HostAndPort;
import java.net.IDN;
import java.net.URI;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * An HTTP or HTTPS URL as people paste it. Its path often holds a secret, so errors and {@link #toString} leave it out.
 *
 * @param userInfo {@code user:password} decoded, or empty
 * @param host in ASCII; an IPv6 address has its brackets
 * @param target the path and query, escaped for the request line
 */
public record HttpUrl(boolean tls, String userInfo, String host, int port, String target) {

    private static final Pattern TO_ESCAPE = Pattern.compile("%(?![0-9A-Fa-f]{2})|[^\\w%.~:/?@!$&'()*+,;=\\[\\]-]+");

    /** Throws {@link IllegalArgumentException} with a message that completes "The URL …". */
    public static HttpUrl parse(String text) {
        UrlParts url = UrlParts.split(text, UrlParts.Syntax.HTTP)
                .filter(parts -> parts.scheme().matches("https?") && (parts.path() + parts.query()).matches("\\P{Cc}*"))
                .orElseThrow(HttpUrl::notHttp);
        HostAndPort server = HostAndPort.parse(url.authority()).orElseThrow(HttpUrl::notHttp);
        boolean tls = url.scheme().equals("https");
        int port = server.port().orElse(defaultPort(tls));
        if (!UrlParts.isPort(port)) {
            throw new IllegalArgumentException("has a port that is not from 1 to " + UrlParts.PORT_MAX);
        }
        String target = escape(url.path() + url.query());
        return new HttpUrl(
                tls,
                PercentEncoding.decode(url.userInfo()),
                asciiHost(server.host()),
                port,
                target.startsWith("/") ? target : "/" + target);
    }

    /**
     * Refuses a host that is forbidden on its face, so that its user learns at once. Names are checked when they are
     * resolved for a request.
     */
    public HttpUrl requireAllowed(AddressGuard guard) {
        GuardedResolver.requireAllowed(host, guard);
        return this;
    }

    /** Where a redirect from here leads. Throws as {@link #parse} does. */
    public HttpUrl resolve(String location) {
        String next = location.strip();
        if (next.matches("(?s)[A-Za-z][A-Za-z0-9+.-]*:.*")) {
            return parse(next);
        }
        if (next.startsWith("//")) {
            return parse((tls ? "https:" : "http:") + next);
        }
        String path = target.replaceFirst("\\?.*", "");
        String base = next.startsWith("?") ? path : path.substring(0, path.lastIndexOf('/') + 1);
        String whole = (next.startsWith("/") ? next : base + next).replaceFirst("(?s)#.*", "");
        return parse(this
                + URI.create(escape(whole).replace("[", "%5B").replace("]", "%5D"))
                        .normalize()
                        .toString());
    }

    /** The scheme, host and port. */
    @Override
    public String toString() {
        return (tls ? "https://" : "http://") + host + (port == defaultPort(tls) ? "" : ":" + port);
    }

    private static IllegalArgumentException notHttp() {
        return new IllegalArgumentException("is not an http:// or https:// URL");
    }

    private static int defaultPort(boolean tls) {
        return tls ? 443 : 80;
    }

    private static String asciiHost(String host) {
        String ascii;
        try {
            ascii = IDN.toASCII(host).toLowerCase(Locale.ROOT);
        } catch (IllegalArgumentException e) {
            ascii = "";
        }
        if (IpAddresses.parse(ascii) == null && !ascii.matches("[\\w.-]{1,253}")) {
            throw new IllegalArgumentException("has an invalid host name");
        }
        return ascii;
    }

    private static String escape(String text) {
        HexFormat percent = HexFormat.of().withPrefix("%").withUpperCase();
        return TO_ESCAPE
                .matcher(text)
                .replaceAll(match -> percent.formatHex(match.group().getBytes(UTF_8)));
    }
}
