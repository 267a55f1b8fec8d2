package io.pingwheel.store.postgres;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.net.NetClientOptions;
import io.vertx.pgclient.PgBuilder;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.PoolOptions;
import io.vertx.sqlclient.SqlConnectOptions;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/** A pool of connections to PostgreSQL, in which nothing waits for ever. */
public final class Database extends Sql {
    static final int CONNECT_TIMEOUT_MS = 3000;

    private static final int WAIT_SECONDS_MAX = 10;
    private static final int WAITERS_MAX = 4096;

    /** A connection that is silent for this long is closed, which fails a query to a server that has vanished. */
    private static final int SILENCE_SECONDS_MAX = 60;

    /** Shorter than the silence, so that the pool retires an unused connection first. */
    private static final int UNUSED_SECONDS_MAX = 30;

    /** SQLSTATE classes: connection, read-only after a failover, rollback, resources, shutdown and I/O. */
    private static final Set<String> OUTAGE_CLASSES = Set.of("08", "25", "40", "53", "57", "58");

    private final Pool pool;
    private final TlsProbe tls;

    /** How a pool's statements are planned. */
    public enum Planning {
        /** Anew each time: a plan that was cached while a table was small would scan it when it is large. */
        FRESH(""),
        /** Also always by index, for the pipeline's statements, which name their rows and cannot afford a bad guess. */
        BY_INDEX(
                """
                SET enable_seqscan = off; SET enable_bitmapscan = off; SET enable_hashjoin = off;
                SET enable_mergejoin = off; SET enable_material = off; SET enable_sort = off;""");

        private final String setUp;

        Planning(String more) {
            setUp = more + "SET plan_cache_mode = force_custom_plan; SET jit = off;"
                    + " SET idle_in_transaction_session_timeout = '30s'";
        }
    }

    public Database(Vertx vertx, DatabaseUrl url, int connectionsMax) {
        this(vertx, url, connectionsMax, Planning.FRESH);
    }

    public Database(Vertx vertx, DatabaseUrl url, int connectionsMax, Planning planning) {
        this(vertx, new TlsProbe(vertx, url), connectionsMax, planning);
    }

    private Database(Vertx vertx, TlsProbe tls, int connectionsMax, Planning planning) {
        this(pool(vertx, tls, connectionsMax, planning), tls);
    }

    private Database(Pool pool, TlsProbe tls) {
        super(pool);
        this.pool = pool;
        this.tls = tls;
    }

    /** Whether a failure means that the server is away or overloaded, and not that the code is wrong. */
    public static boolean isOutage(Throwable failure) {
        if (failure instanceof PgException refusal) {
            return OUTAGE_CLASSES.contains(refusal.getSqlState().substring(0, 2));
        }
        return failure instanceof IOException
                || failure instanceof TimeoutException
                || failure.getClass().getPackageName().startsWith("io.vertx");
    }

    /** Commits if the work succeeds, and rolls back if it fails or throws. */
    public <T> Future<T> transaction(Function<Sql, Future<T>> work) {
        return pool.withTransaction(
                connection -> Future.succeededFuture(new Sql(connection)).compose(work));
    }

    public Future<Void> close() {
        return pool.close().eventually(tls::close);
    }

    private static Pool pool(Vertx vertx, TlsProbe tls, int connectionsMax, Planning planning) {
        return PgBuilder.pool()
                .connectingTo(() -> tls.connectOptions().map(SqlConnectOptions.class::cast))
                .with(new PoolOptions()
                        .setMaxSize(connectionsMax)
                        .setMaxWaitQueueSize(WAITERS_MAX)
                        .setConnectionTimeout(WAIT_SECONDS_MAX)
                        .setIdleTimeout(UNUSED_SECONDS_MAX))
                .with(new NetClientOptions()
                        .setConnectTimeout(CONNECT_TIMEOUT_MS)
                        .setIdleTimeout(SILENCE_SECONDS_MAX))
                .withConnectHandler(
                        connection -> connection.query(planning.setUp).execute().eventually(connection::close))
                .using(vertx)
                .build();
    }
}
