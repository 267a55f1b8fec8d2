package io.pingwheel.app.http;

import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.Http2Settings;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.net.PemKeyCertOptions;
import java.util.Optional;

/** The protocols and limits of the HTTP port. */
public final class ServerOptions {
    public static final int CONNECTIONS_MAX = 50_000;

    private static final int ACCEPT_BACKLOG = 8192;
    private static final int HEADER_BYTES_MAX = 32 * 1024;

    /** A job may send 10 KB of output in its query, and escaping can triple that. */
    private static final int LINE_BYTES_MAX = 40 * 1024;

    /** Longer than the minute for which load balancers keep a connection, so that they close it first. */
    private static final int IDLE_SECONDS_MAX = 75;

    private static final int STREAMS_MAX = 256;

    private ServerOptions() {}

    public static HttpServerOptions of(Optional<PemKeyCertOptions> tls) {
        HttpServerOptions options = new HttpServerOptions()
                .setAcceptBacklog(ACCEPT_BACKLOG)
                .setMaxHeaderSize(HEADER_BYTES_MAX + 1024)
                .setMaxInitialLineLength(LINE_BYTES_MAX)
                .setIdleTimeout(IDLE_SECONDS_MAX)
                // There are no WebSockets, and these would put a handler in the way of every request.
                .setPerFrameWebSocketCompressionSupported(false)
                .setPerMessageWebSocketCompressionSupported(false)
                .setInitialSettings(new Http2Settings()
                        .setMaxConcurrentStreams(STREAMS_MAX)
                        .setMaxHeaderListSize(HEADER_BYTES_MAX + LINE_BYTES_MAX));
        tls.ifPresent(certificate -> options.setSsl(true).setUseAlpn(true).setKeyCertOptions(certificate));
        return options;
    }

    /** Adds what the transport cannot do for HTTP/2. */
    public static Handler<HttpServerRequest> paced(Vertx vertx, RequestPace pace, Handler<HttpServerRequest> handler) {
        return request -> {
            if (request.version() == HttpVersion.HTTP_2) {
                pace.watchStream(vertx, request);
            }
            handler.handle(request);
        };
    }
}
