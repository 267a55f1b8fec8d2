package io.pingwheel.store.postgres;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetClientOptions;
import io.vertx.core.net.NetSocket;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import java.io.IOException;
import java.time.Duration;

/**
 * Asks PostgreSQL whether it offers TLS, where the {@code sslmode} leaves that open.
 *
 * <p>Vert.x would ask by itself, but it never closes a connection that was refused TLS. Each of those keeps a server
 * process waiting for a minute, and one that arrives during a shutdown holds the shutdown up as long.
 */
final class TlsProbe {
    private static final int SSL_REQUEST_BYTES = 8;
    private static final int SSL_REQUEST_CODE = 80_877_103;
    private static final Duration ANSWER_TIME_MAX = Duration.ofSeconds(10);

    private final PgConnectOptions options;
    private final NetClient client;

    TlsProbe(Vertx vertx, DatabaseUrl url) {
        // Once, since building them can read the JDK's certificate store.
        options = url.connectOptions();
        client = vertx.createNetClient(new NetClientOptions().setConnectTimeout(Database.CONNECT_TIMEOUT_MS));
    }

    /** The options for one connection. The answer is not kept, since a reload or a failover can change it. */
    Future<PgConnectOptions> connectOptions() {
        if (options.getSslMode() != SslMode.PREFER && options.getSslMode() != SslMode.ALLOW) {
            return Future.succeededFuture(options);
        }
        // Inside a future, because a client that has been closed throws.
        return Future.succeededFuture(options.getSocketAddress())
                .compose(client::connect)
                .compose(socket -> ask(socket)
                        .compose(answer -> settle(answer, socket))
                        .timeout(ANSWER_TIME_MAX)
                        .andThen(settled -> socket.close()));
    }

    Future<Void> close() {
        return client.close();
    }

    private static Future<Byte> ask(NetSocket socket) {
        Promise<Byte> answer = Promise.promise();
        socket.handler(bytes -> answer.tryComplete(bytes.getByte(0)))
                .exceptionHandler(answer::tryFail)
                .closeHandler(closed -> answer.tryFail(new IOException("the server closed the connection")))
                .write(Buffer.buffer().appendInt(SSL_REQUEST_BYTES).appendInt(SSL_REQUEST_CODE));
        return answer.future();
    }

    private Future<PgConnectOptions> settle(byte answer, NetSocket socket) {
        return switch (answer) {
            case 'N' -> Future.succeededFuture(new PgConnectOptions(options).setSslMode(SslMode.DISABLE));
            // The server would log a handshake that never came.
            case 'S' ->
                socket.upgradeToSsl(options.getSslOptions()).otherwiseEmpty().map(options);
            default -> Future.failedFuture(new IOException("the server neither offered nor declined TLS"));
        };
    }
}
