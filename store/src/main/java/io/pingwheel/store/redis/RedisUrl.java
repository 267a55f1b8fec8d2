package io.pingwheel.store.redis;

import io.pingwheel.store.url.ServerUrl;
import io.pingwheel.store.url.UrlParameters;
import io.vertx.core.net.NetClientOptions;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.redis.client.ProtocolVersion;
import io.vertx.redis.client.RedisOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to reach Redis: {@code redis://}, {@code redis+sentinel://} or {@code redis+cluster://}, each also as
 * {@code rediss} for TLS, and how many replicas must confirm a write.
 */
public final class RedisUrl {
    private static final int CONNECT_TIMEOUT_MS = 1000;
    private static final int UNANSWERED_MAX = 8192;
    private static final String SENTINEL_PASSWORD = "sentinel_password";
    private static final Set<String> KNOWN_PARAMETERS = Set.of("cacert", "sentinel_user", SENTINEL_PASSWORD);

    private final Layout layout;
    private final List<ServerUrl> servers;
    private final ServerUrl url;
    private final int replicas;
    private final String masterName;
    private final String database;
    private final @Nullable Path rootCertificate;
    private final List<String> warnings;

    enum Layout {
        STANDALONE("", 6379, "(?<name>)(?<database>\\d{0,5})", "a database number", "host:6379/0"),
        SENTINEL(
                "+sentinel",
                26379,
                "(?<name>[^/\\s]+)(?:/|$)(?<database>\\d{0,5})",
                "the master's name",
                "host1:26379,host2:26379/mymaster"),
        CLUSTER("+cluster", 6379, "(?<name>)(?<database>)0?", "empty", "host1:6379,host2:6379");

        private final String suffix;
        private final int defaultPort;
        private final String pathShape;
        private final String pathMeaning;
        private final String example;

        Layout(String suffix, int defaultPort, String pathShape, String pathMeaning, String exampleEnd) {
            this.suffix = suffix;
            this.defaultPort = defaultPort;
            this.pathShape = pathShape;
            this.pathMeaning = pathMeaning;
            example = "redis" + suffix + "://:password@" + exampleEnd;
        }

        private static Layout of(String text) {
            String scheme = text.split(":", 2)[0].toLowerCase(Locale.ROOT);
            if (scheme.endsWith(SENTINEL.suffix)) {
                return SENTINEL;
            }
            return scheme.endsWith(CLUSTER.suffix) ? CLUSTER : STANDALONE;
        }
    }

    private RedisUrl(Layout layout, List<ServerUrl> servers, int replicas) {
        this.layout = layout;
        this.servers = servers;
        this.replicas = replicas;
        url = servers.get(0);
        // What follows such an @ would be taken for the host, and shown in errors.
        if (url.password().contains(SENTINEL_PASSWORD + "=")) {
            throw new IllegalArgumentException("write an @ in its " + SENTINEL_PASSWORD + " as %40");
        }
        if (layout == Layout.STANDALONE && servers.size() > 1) {
            throw new IllegalArgumentException("several hosts need redis+sentinel:// or redis+cluster://");
        }
        Matcher path = Pattern.compile(layout.pathShape).matcher(url.path());
        if (!path.matches()) {
            throw new IllegalArgumentException("its path must be " + layout.pathMeaning + ", as in " + layout.example);
        }
        masterName = path.group("name");
        database = path.group("database");
        rootCertificate = url.file("cacert");
        UrlParameters unknown = new UrlParameters(url.parameters().entrySet().stream()
                .filter(parameter -> !KNOWN_PARAMETERS.contains(parameter.getKey()))
                .sorted(Map.Entry.comparingByKey())
                .toList());
        // With TLS, the certificate and the host's name are always verified, so no parameter can ask for more.
        warnings = usesTls() ? unknown.warningsOfUnknown() : unknown.refuseTlsOrWarn("use rediss://");
        if (rootCertificate != null && !usesTls()) {
            throw new IllegalArgumentException("its cacert asks for TLS, and its scheme does not; use rediss://");
        }
    }

    /** Throws {@link IllegalArgumentException}, with a message that holds no secret, for a bad URL. */
    public static RedisUrl parse(String text) {
        Layout layout = Layout.of(text);
        Set<String> schemes = Stream.of("redis", "rediss", "valkey", "valkeys")
                .map(scheme -> scheme + layout.suffix)
                .collect(Collectors.toSet());
        return new RedisUrl(layout, ServerUrl.parseAll(text, schemes, layout.defaultPort, layout.example), 0);
    }

    /** The same servers, of which this many replicas must confirm each {@link RedisLink#writeAll}. */
    public RedisUrl withReplicas(int count) {
        return new RedisUrl(layout, servers, count);
    }

    /** A line for each parameter that is unknown. Each follows the name of the setting, and holds no value. */
    public List<String> warnings() {
        return warnings;
    }

    Layout layout() {
        return layout;
    }

    int replicas() {
        return replicas;
    }

    String masterName() {
        return masterName;
    }

    List<RedisAddress> addresses() {
        return servers.stream()
                .map(server -> new RedisAddress(server.host(), server.port()))
                .toList();
    }

    /** For a server that holds data. */
    RedisOptions options(RedisAddress address) {
        String target = address + (database.isEmpty() ? "" : "/" + database);
        // redis-cli reads a lone word before the @ as the password.
        return url.password().isEmpty() ? options(target, "", url.user()) : options(target, url.user(), url.password());
    }

    RedisOptions sentinelOptions(RedisAddress address) {
        return options(
                address.toString(),
                url.parameters().getOrDefault("sentinel_user", ""),
                url.parameters().getOrDefault(SENTINEL_PASSWORD, ""));
    }

    private boolean usesTls() {
        return url.scheme().startsWith("rediss") || url.scheme().startsWith("valkeys");
    }

    private RedisOptions options(String target, String user, String password) {
        boolean tls = usesTls();
        NetClientOptions network = new NetClientOptions()
                .setConnectTimeout(CONNECT_TIMEOUT_MS)
                .setTcpKeepAlive(true)
                .setSsl(tls)
                .setHostnameVerificationAlgorithm("HTTPS");
        if (rootCertificate != null) {
            network.setTrustOptions(new PemTrustOptions().addCertPath(rootCertificate.toString()));
        }
        RedisOptions options = new RedisOptions()
                .setConnectionString((tls ? "rediss://" : "redis://") + target)
                .setNetClientOptions(network)
                .setPreferredProtocolVersion(ProtocolVersion.RESP2)
                .setMaxWaitingHandlers(UNANSWERED_MAX);
        if (!password.isEmpty()) {
            options.setPassword(password).setUser(user.isEmpty() ? null : user);
        }
        return options;
    }

    /** Where the servers are, without any secret. */
    @Override
    public String toString() {
        return addresses().stream().map(RedisAddress::toString).collect(Collectors.joining(","))
                + (url.path().isEmpty() ? "" : "/" + url.path());
    }
}
