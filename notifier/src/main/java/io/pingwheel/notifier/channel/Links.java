package io.pingwheel.notifier.channel;

import io.pingwheel.outbound.HttpUrl;
import java.util.regex.Pattern;

/** Knows which addresses providers accept as links. The site root may not be one, since its host is localhost by default. */
public final class Links {
    private static final Pattern DOMAIN =
            Pattern.compile("([a-z0-9]([a-z0-9-]*[a-z0-9])?\\.)+([a-z]{2,}|xn--[a-z0-9-]+)");
    private static final Pattern IPV4 = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}");

    private Links() {}

    /**
     * Whether the host is a domain name or an IPv4 address. Given a link to a host without a dot, Discord refuses the
     * whole message, Telegram drops the address, and the button in Teams may do nothing. A sender shows such an address
     * as text.
     */
    public static boolean isLinkable(String url) {
        String host = host(url);
        return DOMAIN.matcher(host).matches() || IPV4.matcher(host).matches();
    }

    /** The URL's host, or empty if it has no valid one. */
    public static String host(String url) {
        try {
            return HttpUrl.parse(url).host();
        } catch (IllegalArgumentException e) {
            return "";
        }
    }

    /** An HTML link with the standard label, or the address as text if it cannot be a link. */
    public static String html(String url) {
        return isLinkable(url)
                ? "<a href=\"" + Escapes.html(url) + "\">" + TextLayout.LINK_LABEL + "</a>"
                : Escapes.angles(url);
    }
}
