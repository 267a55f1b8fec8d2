package io.pingwheel.store.url;

import io.pingwheel.core.net.PercentEncoding;
import io.pingwheel.core.net.UrlParts;
import io.pingwheel.core.net.UrlParts.HostAndPort;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
    private static final Pattern STRAY_PERCENT = Pattern.compile("%(?![0-9A-Fa-f]{2})");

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

    /**
     * Throws {@link IllegalArgumentException}, with the example, unless the text is a URL of one of the schemes.
     * It may list servers with commas, and the results then differ only in host and port.
     */
    public static List<ServerUrl> parseAll(String text, Set<String> schemes, int defaultPort, String example) {
        Parts url = split(text, schemes, example);
        Map<String, String> parameters = new HashMap<>();
        url.parameters().forEach(parameter -> parameters.put(parameter.getKey(), parameter.getValue()));
        List<ServerUrl> servers = new ArrayList<>();
        for (String listed : url.servers().split(",", -1)) {
            HostAndPort server = HostAndPort.parse(listed.strip())
                    .filter(HostAndPort::isPlain)
                    .orElseThrow(() -> expected(example));
            servers.add(new ServerUrl(
                    url.scheme(),
                    url.user(),
                    url.password(),
                    server.host(),
                    server.port().map(number -> port(number.toString())).orElse(defaultPort),
                    url.path(),
                    Map.copyOf(parameters)));
        }
        return List.copyOf(servers);
    }

    /** For a kind of URL that has its own way to name servers. */
    public static Parts split(String text, Set<String> schemes, String example) {
        // An @ after the login means that the login was not where it seemed, and the rest may hold part of a password.
        UrlParts url = UrlParts.split(text, UrlParts.Syntax.DATABASE)
                .filter(parts -> schemes.contains(parts.scheme()))
                .filter(parts -> !(parts.authority() + parts.path() + parts.query()).contains("@"))
                .orElseThrow(() -> expected(example));
        List<Map.Entry<String, String>> parameters = new ArrayList<>();
        for (String pair : url.parameters().split("&", -1)) {
            String[] nameAndValue = pair.split("=", 2);
            if (!pair.isEmpty()) {
                parameters.add(
                        Map.entry(decode(nameAndValue[0]), nameAndValue.length == 2 ? decode(nameAndValue[1]) : ""));
            }
        }
        return new Parts(
                url.scheme(),
                decode(url.user()),
                decode(url.password()),
                decode(url.authority()),
                decode(url.path().replaceFirst("^/", "")),
                List.copyOf(parameters));
    }

    /** Throws {@link IllegalArgumentException} unless the text is the number of a port. */
    public static int port(String text) {
        int port = text.matches("\\d{1,5}") ? Integer.parseInt(text) : 0;
        if (!UrlParts.isPort(port)) {
            throw new IllegalArgumentException("its port must be from 1 to " + UrlParts.PORT_MAX);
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

    /** A part with a stray percent sign was pasted unescaped, so none of its percent signs starts an escape. */
    private static String decode(String part) {
        return STRAY_PERCENT.matcher(part).find() ? part : PercentEncoding.decode(part);
    }
}
