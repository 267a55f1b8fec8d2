package io.pingwheel.store.url;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a database URL. It takes passwords as people paste them, with {@code @}, {@code /} or {@code #} left
 * unescaped, and its errors never repeat the URL.
 *
 * @param path without its first slash
 */
public record ServerUrl(
        String scheme,
        String user,
        String password,
        String host,
        int port,
        String path,
        Map<String, String> parameters) {
    private static final Pattern SHAPE = Pattern.compile("(?<scheme>[A-Za-z][A-Za-z+-]*)://"
            + "(?:(?<user>[^:/?]*?)(?::(?<password>.*))?@)?"
            + "(?<servers>[^/?@]*)"
            + "(?:/(?<path>[^?@]*))?(?:\\?(?<query>[^@]*))?");
    private static final Pattern SERVER =
            Pattern.compile("(?<host>\\[[0-9A-Fa-f:.]+]|[\\w.-]+)(?::(?<port>\\d{1,5}))?");
    private static final Pattern STRAY_PERCENT = Pattern.compile("%(?![0-9A-Fa-f]{2})");
    private static final int PORT_MAX = 65_535;

    /** A URL whose parts are decoded, with its servers still as one text and its parameters in their order. */
    public record Parts(
            String scheme,
            String user,
            String password,
            String servers,
            String path,
            List<Map.Entry<String, String>> parameters) {
        /** Without any secret. */
        @Override
        public String toString() {
            return servers + "/" + path;
        }
    }

    /** Throws {@link IllegalArgumentException}, with the example, unless the text is a URL of one of the schemes. */
    public static ServerUrl parse(String text, Set<String> schemes, int defaultPort, String example) {
        List<ServerUrl> servers = parseAll(text, schemes, defaultPort, example);
        if (servers.size() > 1) {
            throw expected(example);
        }
        return servers.get(0);
    }

    /** As {@link #parse}, for a URL that may list servers with commas. The results differ only in host and port. */
    public static List<ServerUrl> parseAll(String text, Set<String> schemes, int defaultPort, String example) {
        Parts url = split(text, schemes, example);
        Map<String, String> parameters = new HashMap<>();
        url.parameters().forEach(parameter -> parameters.put(parameter.getKey(), parameter.getValue()));
        List<ServerUrl> servers = new ArrayList<>();
        for (String listed : url.servers().split(",", -1)) {
            Matcher server = SERVER.matcher(listed.strip());
            if (!server.matches()) {
                throw expected(example);
            }
            servers.add(new ServerUrl(
                    url.scheme(),
                    url.user(),
                    url.password(),
                    server.group("host"),
                    server.group("port") == null ? defaultPort : port(server.group("port")),
                    url.path(),
                    Map.copyOf(parameters)));
        }
        return List.copyOf(servers);
    }

    /** For a kind of URL that has its own way to name servers. */
    public static Parts split(String text, Set<String> schemes, String example) {
        Matcher url = SHAPE.matcher(text.strip());
        if (!url.matches() || !schemes.contains(url.group("scheme").toLowerCase(Locale.ROOT))) {
            throw expected(example);
        }
        List<Map.Entry<String, String>> parameters = new ArrayList<>();
        for (String pair : Objects.requireNonNullElse(url.group("query"), "").split("&", -1)) {
            String[] nameAndValue = pair.split("=", 2);
            if (!pair.isEmpty()) {
                parameters.add(
                        Map.entry(decode(nameAndValue[0]), nameAndValue.length == 2 ? decode(nameAndValue[1]) : ""));
            }
        }
        return new Parts(
                url.group("scheme").toLowerCase(Locale.ROOT),
                decode(url.group("user")),
                decode(url.group("password")),
                decode(url.group("servers")),
                decode(url.group("path")),
                List.copyOf(parameters));
    }

    /** Throws {@link IllegalArgumentException} unless the text is the number of a port. */
    public static int port(String text) {
        int port = text.matches("\\d{1,5}") ? Integer.parseInt(text) : 0;
        if (port < 1 || port > PORT_MAX) {
            throw new IllegalArgumentException("its port must be from 1 to " + PORT_MAX);
        }
        return port;
    }

    /** A file that a parameter names, or null without the parameter. */
    public @Nullable Path file(String parameter) {
        String name = parameters.get(parameter);
        if (name != null && !Files.isReadable(Path.of(name))) {
            throw new IllegalArgumentException("its " + parameter + " file " + name + " cannot be read");
        }
        return name == null ? null : Path.of(name);
    }

    /** Where the server is, without any secret. */
    @Override
    public String toString() {
        return host + ":" + port + (path.isEmpty() ? "" : "/" + path);
    }

    private static IllegalArgumentException expected(String example) {
        return new IllegalArgumentException("expected a URL such as " + example);
    }

    private static String decode(@Nullable String part) {
        if (part == null) {
            return "";
        }
        return STRAY_PERCENT.matcher(part).find() ? part : URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
    }
}
