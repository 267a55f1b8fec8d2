package io.pingwheel.store.postgres;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.ClientBuilder;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.PoolOptions;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.TransactionRollbackException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A pool of connections to PostgreSQL's primary, in which nothing waits for ever. It follows a switchover. */
public final class Database extends Sql {
    private static final int WAIT_SECONDS_MAX = 10;
    private static final int WAITERS_MAX = 4096;
    private static final int FULL_POOLER_TRIES_MAX = 20;

    /** This is shorter than the time for which a connection may be silent, so the pool retires an unused one first. */
    private static final int UNUSED_SECONDS_MAX = 30;

    private static final String AFTER_FAILURE_STATE = "25P02";

    private final Pool pool;
    private final PoolDriver driver;

    /** How a pool's statements are planned. */
    public enum Planning {
        /** Each statement is planned anew, since a plan cached for a small table would still scan it when it is large. */
        FRESH(""),
        /** Statements also always use an index. The pipeline's statements name their rows, and cannot afford a bad plan. */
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
        this(vertx, new PoolDriver(url.watch(), planning.setUp), connectionsMax);
    }

    private Database(Vertx vertx, PoolDriver driver, int connectionsMax) {
        this(pool(vertx, driver, connectionsMax), driver);
    }

    private Database(Pool pool, PoolDriver driver) {
        super(pool);
        this.pool = pool;
        this.driver = driver;
    }

    @Override
    public Future<RowSet<Row>> run(String statement, @Nullable Object... arguments) {
        return pastFullPooler(() -> super.run(statement, arguments), FULL_POOLER_TRIES_MAX);
    }

    /** Commits if the work succeeds, and rolls back if it fails or throws. */
    public <T> Future<T> transaction(Function<Sql, Future<T>> work) {
        return pastFullPooler(pool::getConnection, FULL_POOLER_TRIES_MAX)
                .compose(connection ->
                        new Transaction(connection).complete(work).onComplete(done -> connection.close()));
    }

    public Future<Void> close() {
        return driver.close().compose(closed -> pool.close());
    }

    /** The pool ties a request to the connection that it opens for it, though one of its others may be free by now. */
    private static <T> Future<T> pastFullPooler(Supplier<Future<T>> request, int triesLeft) {
        return request.get()
                .recover(failure -> failure instanceof WatchedConnection.PoolerFullException && triesLeft > 1
                        ? pastFullPooler(request, triesLeft - 1)
                        : Future.failedFuture(failure));
    }

    private static Pool pool(Vertx vertx, PoolDriver driver, int connectionsMax) {
        return ClientBuilder.pool(driver)
                .connectingTo(new PgConnectOptions())
                .with(new PoolOptions()
                        .setMaxSize(connectionsMax)
                        .setMaxWaitQueueSize(WAITERS_MAX)
                        .setConnectionTimeout(WAIT_SECONDS_MAX)
                        .setIdleTimeout(UNUSED_SECONDS_MAX))
                .using(vertx)
                .build();
    }

    /** Once a statement has failed, those behind it fail only because of that, and their errors would hide the cause. */
    private static final class Transaction extends Sql {
        private final SqlConnection connection;
        private @Nullable Throwable firstFailure;

        Transaction(SqlConnection connection) {
            super(connection);
            this.connection = connection;
        }

        @Override
        public Future<RowSet<Row>> run(String statement, @Nullable Object... arguments) {
            return super.run(statement, arguments).andThen(result -> {
                if (firstFailure == null) {
                    firstFailure = result.cause();
                }
            });
        }

        <T> Future<T> complete(Function<Sql, Future<T>> work) {
            return connection
                    .begin()
                    .compose(begun -> Future.<Sql>succeededFuture(this)
                            .compose(work)
                            .compose(result -> begun.commit().map(result), failure -> begun.rollback()
                                    .transform(ended -> Future.<T>failedFuture(failure))))
                    .recover(failure -> Future.failedFuture(cause(failure)));
        }

        private Throwable cause(Throwable failure) {
            boolean consequence = failure instanceof TransactionRollbackException
                    || (failure instanceof PgException refusal && AFTER_FAILURE_STATE.equals(refusal.getSqlState()));
            return consequence && firstFailure != null ? firstFailure : failure;
        }
    }
}
