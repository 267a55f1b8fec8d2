package io.pingwheel.store.postgres;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.internal.ContextInternal;
import io.vertx.core.net.ClientSSLOptions;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.core.net.NetClientOptions;
import io.vertx.core.net.SocketAddress;
import io.vertx.core.net.TrustOptions;
import io.vertx.pgclient.ChannelBinding;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import io.vertx.pgclient.SslNegotiation;
import io.vertx.pgclient.impl.PgConnectionFactory;
import io.vertx.pgclient.impl.PgConnectionImpl;
import io.vertx.pgclient.impl.PgSocketConnection;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.spi.connection.Connection;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Locale;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A Vert.x connection to the server that a {@link PrimaryWatch} has found, which the watch can drop at any moment.
 *
 * <p>It reaches below Vert.x's API, where closing waits for the statement under way and nothing can end a login that hangs.
 * Its state belongs to its context.
 */
final class WatchedConnection implements PrimaryWatch.Watched {
    /** A connection that is silent for this long is closed, which fails a query on a link that has died. */
    private static final int SILENCE_SECONDS_MAX = 60;

    private static final int STATEMENT_LENGTH_MAX = 16_384;
    private static final Duration POOLER_PATIENCE = Duration.ofMillis(250);

    private final ContextInternal context;
    private final PrimaryWatch watch;
    private final Promise<PgConnectionImpl> opened;
    private final Promise<Void> closed = Promise.promise();
    private volatile String serverStartTime = "";
    private @Nullable PgConnectionFactory factory;
    private @Nullable Channel channel;

    /** A pooler took the login, but has no session to spare. Nothing was sent, so the work can be tried again. */
    static final class PoolerFullException extends IOException {
        PoolerFullException() {
            super("the connection pooler has no session to spare; raise its pool size");
        }
    }

    WatchedConnection(Context context, PrimaryWatch watch) {
        this.context = (ContextInternal) context;
        this.watch = watch;
        opened = this.context.promise();
    }

    /**
     * Every failure is an {@link IOException}, since no failure to connect is the fault of a statement.
     *
     * @param setUp statements for the start of the session
     * @param hasOthers whether the caller has open connections that it would rather wait for than for a full pooler
     */
    Future<PgConnectionImpl> open(String setUp, BooleanSupplier hasOthers) {
        Future.fromCompletionStage(watch.server(), context)
                .compose(server -> connect(server, setUp, hasOthers))
                .onSuccess(opened::tryComplete)
                .onFailure(this::end);
        return opened.future();
    }

    boolean isOpen() {
        return opened.future().succeeded();
    }

    Future<Void> closed() {
        return closed.future();
    }

    @Override
    public String serverStartTime() {
        return serverStartTime;
    }

    @Override
    public void drop(Throwable cause) {
        context.runOnContext(ignored -> end(cause));
    }

    private Future<PgConnectionImpl> connect(FoundServer server, String setUp, BooleanSupplier hasOthers) {
        if (closed.future().isComplete()) {
            return opened.future();
        }
        serverStartTime = server.startTime();
        watch.add(this);
        Duration timeMax = watch.login().connectTimeMax();
        // The factory has a client of its own, whose closing is the one way to end a login.
        PgConnectionFactory own = new PgConnectionFactory(
                context.owner(),
                new NetClientOptions()
                        .setConnectTimeout((int) timeMax.toMillis())
                        .setIdleTimeout(SILENCE_SECONDS_MAX));
        factory = own;
        long beganNanos = System.nanoTime();
        return own.connect((Context) context, options(server))
                .compose(socket -> {
                    if (server.pooled()) {
                        giveUpOnFullPooler(Duration.ofNanos(System.nanoTime() - beganNanos), hasOthers);
                    }
                    return setUp(own, socket, setUp);
                })
                .timeout(timeMax)
                .onFailure(failure -> {
                    if (!closed.future().isComplete()) {
                        watch.doubt();
                    }
                });
    }

    private void giveUpOnFullPooler(Duration loginTime, BooleanSupplier hasOthers) {
        context.setTimer(POOLER_PATIENCE.plus(loginTime).toMillis(), timer -> {
            if (!isOpen() && hasOthers.getAsBoolean()) {
                end(new PoolerFullException());
            }
        });
    }

    // The result is the future that the listener was added to, so ignoring it loses nothing.
    @SuppressWarnings("FutureReturnValueIgnored")
    private Future<PgConnectionImpl> setUp(PgConnectionFactory own, Connection socket, String setUp) {
        channel = ((PgSocketConnection) socket).socket().channelHandlerContext().channel();
        channel.closeFuture().addListener(gone -> end(new IOException("the server closed the connection")));
        PgConnectionImpl connection = new PgConnectionImpl(own, context, socket);
        socket.init(connection);
        // The statement under way fails with the same cause.
        connection.exceptionHandler(failure -> {});
        return connection
                .query(FoundServer.QUESTION + watch.login().session().setSearchPath() + setUp)
                .execute()
                .compose(rows -> {
                    Row row = rows.iterator().next();
                    serverStartTime = row.getString(0);
                    return row.getBoolean(1) || !watch.needsWritable()
                            ? Future.succeededFuture(connection)
                            : Future.failedFuture(new IOException(FoundServer.READ_ONLY));
                });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
    private void end(Throwable cause) {
        if (!closed.tryComplete()) {
            return;
        }
        watch.remove(this);
        if (channel != null && channel.isActive()) {
            // The statements under way then fail with this cause.
            channel.pipeline().fireExceptionCaught(cause);
        }
        // From the front of the pipeline, since Vert.x and TLS would first wait for what is left to be written.
        ChannelHandlerContext front =
                channel == null ? null : channel.pipeline().firstContext();
        if (front != null) {
            front.close();
        }
        if (factory != null) {
            factory.close();
        }
        opened.tryFail(cause instanceof IOException ? cause : new IOException(cause.getMessage(), cause));
    }

    private PgConnectOptions options(FoundServer server) {
        Login login = watch.login();
        PgConnectOptions options = server.address() instanceof InetSocketAddress address
                ? new AtAddress(address)
                : new PgConnectOptions()
                        .setHost(server.host().name())
                        .setPort(server.host().port());
        options.setDatabase(login.database())
                .setUser(login.user())
                .setPassword(login.password())
                .setUseLayer7Proxy(watch.sessionsAreShared())
                .setCachePreparedStatements(!watch.sessionsAreShared())
                .setPreparedStatementCacheSqlLimit(STATEMENT_LENGTH_MAX)
                .addProperty("application_name", login.session().applicationName());
        // PgBouncer refuses this parameter, and PostgreSQL's default keeps every digit as well.
        options.getProperties().remove("extra_float_digits");
        if (!login.session().startupOptions().isEmpty()) {
            options.addProperty("options", login.session().startupOptions());
        }
        // The search has settled what the mode left open. Vert.x would never close a connection that was refused TLS.
        server.tls().ifPresent(files -> encrypt(options, login.tls(), files));
        return options;
    }

    private static void encrypt(PgConnectOptions options, TlsOptions tls, TlsFiles.Loaded files) {
        ClientSSLOptions handshake = new ClientSSLOptions()
                .setHostnameVerificationAlgorithm(tls.mode() == TlsOptions.Mode.VERIFY_FULL ? "HTTPS" : "")
                .setTrustOptions(TrustOptions.wrap(files.trust()))
                .setEnabledSecureTransportProtocols(Set.copyOf(tls.protocols()));
        files.identity().map(KeyCertOptions::wrap).ifPresent(handshake::setKeyCertOptions);
        options.setSslMode(SslMode.REQUIRE)
                .setSslOptions(handshake)
                .setSslNegotiation(tls.direct() ? SslNegotiation.DIRECT : SslNegotiation.POSTGRES)
                .setChannelBinding(ChannelBinding.valueOf(tls.channelBinding().toUpperCase(Locale.ROOT)));
    }

    /** Options for an address that is resolved already, which keeps Vert.x's resolver and its cache out of it. */
    private static final class AtAddress extends PgConnectOptions {
        private final InetSocketAddress address;

        AtAddress(InetSocketAddress address) {
            this.address = address;
        }

        @Override
        public SocketAddress getSocketAddress() {
            return SocketAddress.inetSocketAddress(address);
        }
    }
}
