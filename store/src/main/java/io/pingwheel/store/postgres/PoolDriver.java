package io.pingwheel.store.postgres;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.internal.ContextInternal;
import io.vertx.core.net.NetClientOptions;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.impl.PgConnectionImpl;
import io.vertx.pgclient.spi.PgDriver;
import io.vertx.sqlclient.internal.SqlConnectionInternal;
import io.vertx.sqlclient.spi.connection.Connection;
import io.vertx.sqlclient.spi.connection.ConnectionFactory;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Fills one of Vert.x's pools with {@link WatchedConnection}s. The pool's own options for connecting are not used. */
final class PoolDriver extends PgDriver implements ConnectionFactory<PgConnectOptions> {
    private final PrimaryWatch watch;
    private final String setUp;
    private final Set<WatchedConnection> connections = ConcurrentHashMap.newKeySet();

    PoolDriver(PrimaryWatch watch, String setUp) {
        this.watch = watch;
        this.setUp = setUp;
    }

    @Override
    public ConnectionFactory<PgConnectOptions> createConnectionFactory(Vertx vertx, NetClientOptions unused) {
        return this;
    }

    @Override
    public Future<Connection> connect(Context context, PgConnectOptions unused) {
        WatchedConnection connection = new WatchedConnection(context, watch);
        connections.add(connection);
        connection.closed().onComplete(closed -> connections.remove(connection));
        return connection
                .open(setUp, () -> connections.stream().anyMatch(WatchedConnection::isOpen))
                .map(PgConnectionImpl::unwrap);
    }

    /** It has no factory, which Vert.x would need only to cancel a query. */
    @Override
    public SqlConnectionInternal wrapConnection(
            ContextInternal context, ConnectionFactory<PgConnectOptions> unused, Connection connection) {
        PgConnectionImpl wrapper = new PgConnectionImpl(null, context, connection);
        // Without a handler, Vert.x prints the stack trace of a lost connection. The statement under way reports it.
        wrapper.exceptionHandler(failure -> {});
        return wrapper;
    }

    /** Ends the connections that are still being opened. The pool closes the others. */
    @Override
    public Future<Void> close() {
        connections.stream()
                .filter(connection -> !connection.isOpen())
                .forEach(connection -> connection.drop(new IOException("the pool was closed")));
        return Future.succeededFuture();
    }
}
