package io.pingwheel.store.redis;

import io.pingwheel.store.ServerUrl;
import io.vertx.core.net.NetClientOptions;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.redis.client.ProtocolVersion;
import io.vertx.redis.client.RedisOptions;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@code redis://} URL, or {@code rediss://} for TLS with an optional {@code cacert} file. */
public final class RedisUrl {
    private static final String EXAMPLE = "redis://:password@host:6379/0";
    private static final int CONNECT_TIMEOUT_MS = 1000;
    private static final int UNANSWERED_MAX = 8192;

    private final ServerUrl url;
    private final @Nullable Path rootCertificate;

    private RedisUrl(ServerUrl url) {
        this.url = url;
        if (!url.path().matches("\\d{0,5}")) {
            throw new IllegalArgumentException("its path must be a database number, as in " + EXAMPLE);
        }
        rootCertificate = url.file("cacert");
    }

    /** Throws {@link IllegalArgumentException}, with a message that holds no secret, for a bad URL. */
    public static RedisUrl parse(String text) {
        return new RedisUrl(ServerUrl.parse(text, Set.of("redis", "rediss", "valkey", "valkeys"), 6379, EXAMPLE));
    }

    RedisOptions options() {
        boolean tls = url.scheme().equals("rediss") || url.scheme().equals("valkeys");
        NetClientOptions network = new NetClientOptions()
                .setConnectTimeout(CONNECT_TIMEOUT_MS)
                .setTcpKeepAlive(true)
                .setSsl(tls)
                .setHostnameVerificationAlgorithm("HTTPS");
        if (rootCertificate != null) {
            network.setTrustOptions(new PemTrustOptions().addCertPath(rootCertificate.toString()));
        }
        RedisOptions options = new RedisOptions()
                .setConnectionString((tls ? "rediss://" : "redis://") + url)
                .setNetClientOptions(network)
                .setPreferredProtocolVersion(ProtocolVersion.RESP2)
                .setMaxWaitingHandlers(UNANSWERED_MAX);
        if (!url.password().isEmpty()) {
            options.setPassword(url.password()).setUser(url.user().isEmpty() ? null : url.user());
        } else if (!url.user().isEmpty()) {
            // redis-cli reads a lone word before the @ as the password.
            options.setPassword(url.user());
        }
        return options;
    }

    /** Where the server is, without any secret. */
    @Override
    public String toString() {
        return url.toString();
    }
}
