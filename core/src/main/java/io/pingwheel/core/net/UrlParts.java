package io.pingwheel.core.net;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Splits every kind of URL that people give to Pingwheel. It takes them as they are pasted, which {@link java.net.URI} does not.
 * Nothing is decoded, and each kind of URL checks the parts by its own rules.
 *
 * @param scheme in lower case
 * @param userInfo what stands before the {@code @}, or empty
 * @param authority one {@code host:port}, or whatever else the kind of URL has in its place
 * @param path empty, or with its first slash
 * @param query empty, or with its question mark
 */
public record UrlParts(String scheme, String userInfo, String authority, String path, String query) {
    public static final int PORT_MAX = 65_535;

    private static final Pattern HOST_AND_PORT =
            Pattern.compile("(?<host>\\[[0-9A-Fa-f:.]+]|[^\\s:@\\[\\]\\\\%]+)(?::(?<port>\\d{1,5}))?");

    /** The kinds of URL differ in what may stand unescaped in a login, and in whether a {@code #} begins a fragment. */
    public enum Syntax {
        /** As in a browser, since any other reading would reach another host than the user expects. */
        HTTP("[^/?#\\\\]*", "#"),
        /** The password may hold anything. */
        DATABASE("[^:/?]*(?::.*)?", ""),
        /** The user's name may too, but for a colon, since relays hand out addresses and paths as names. */
        SMTP("[^:]*:.*", "");

        private final Pattern shape;

        Syntax(String userInfo, String fragmentMark) {
            shape = Pattern.compile(("(?<scheme>[A-Za-z][A-Za-z+-]*)://(?:(?<userInfo>%1$s)@)?(?<authority>[^/?%2$s]*)"
                            + "(?<path>/[^?%2$s]*)?(?<query>\\?%3$s*)?(?:#.*)?")
                    .formatted(userInfo, fragmentMark, fragmentMark.isEmpty() ? "[\\s\\S]" : "[^#]"));
        }
    }

    /**
     * One server of an authority.
     *
     * @param host an IPv6 address has its brackets
     * @param port as it was written, even if it is out of range
     */
    public record HostAndPort(String host, Optional<Integer> port) {
        public static Optional<HostAndPort> parse(String text) {
            Matcher server = HOST_AND_PORT.matcher(text);
            return server.matches()
                    ? Optional.of(new HostAndPort(
                            server.group("host"),
                            Optional.ofNullable(server.group("port")).map(Integer::valueOf)))
                    : Optional.empty();
        }

        /** Whether the host is an address, or a name that needs no translation to ASCII. */
        public boolean isPlain() {
            return host.matches("\\[.*|[\\w.-]+");
        }
    }

    /** Empty unless the text begins with a scheme and {@code ://}. */
    public static Optional<UrlParts> split(String text, Syntax syntax) {
        Matcher url = syntax.shape.matcher(text.strip());
        return url.matches()
                ? Optional.of(new UrlParts(
                        url.group("scheme").toLowerCase(Locale.ROOT),
                        part(url, "userInfo"),
                        url.group("authority"),
                        part(url, "path"),
                        part(url, "query")))
                : Optional.empty();
    }

    public static boolean isPort(int number) {
        return number >= 1 && number <= PORT_MAX;
    }

    public String user() {
        return userInfo.split(":", 2)[0];
    }

    public String password() {
        return userInfo.contains(":") ? userInfo.substring(userInfo.indexOf(':') + 1) : "";
    }

    /** The query without its question mark. */
    public String parameters() {
        return query.isEmpty() ? "" : query.substring(1);
    }

    /** Any part but the authority may hold a secret. */
    @Override
    public String toString() {
        return authority;
    }

    private static String part(Matcher url, String name) {
        return Objects.requireNonNullElse(url.group(name), "");
    }
}
