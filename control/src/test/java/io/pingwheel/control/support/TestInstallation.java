package io.pingwheel.control.support;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.core.net.AddressRange;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.evaluator.EvaluatorVerticle;
import io.pingwheel.evaluator.monitor.PollerVerticle;
import io.pingwheel.store.backend.Backend;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.DatabaseUrl;
import io.pingwheel.store.postgres.InstallationRow;
import io.pingwheel.store.redis.RedisUrl;
import io.pingwheel.store.support.MigratedDatabases;
import io.vertx.core.Context;
import io.vertx.core.Deployable;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Real databases with the schema, and an evaluator that applies the changes made to them. */
public final class TestInstallation implements AutoCloseable {
    private static final int SHARDS = 16;

    private static TestInstallation shared;

    private final TestDatabases databases = MigratedDatabases.fresh();
    private final Vertx vertx = Vertx.vertx(new VertxOptions().setUseDaemonThread(true));
    private final MeterRegistry registry = new SimpleMeterRegistry();
    private final Deque<String> deployments = new ArrayDeque<>();
    private final DatabaseUrl databaseUrl = DatabaseUrl.parse(databases.databaseUrl());
    private final Context queryLoop = vertx.getOrCreateContext();
    private final Database database = new Database(vertx, databaseUrl, 2);
    private final Backend backend;

    /** An empty installation, for a test that needs one. Its monitors may reach loopback. */
    public TestInstallation() {
        backend = new Backend(
                databaseUrl,
                RedisUrl.parse(databases.redisUrl()),
                withDatabase(sql -> InstallationRow.load(sql, SHARDS)));
        PollerVerticle poller =
                new PollerVerticle(new AddressGuard(AddressRange.parseAll("127.0.0.0/8")), Optional.empty());
        deploy(poller);
        deploy(new EvaluatorVerticle(backend, () -> true, poller, registry));
    }

    /** One installation for all tests that work in projects and accounts of their own. */
    public static synchronized TestInstallation shared() {
        if (shared == null) {
            shared = new TestInstallation();
        }
        return shared;
    }

    public Backend backend() {
        return backend;
    }

    public TestDatabases databases() {
        return databases;
    }

    public MeterRegistry registry() {
        return registry;
    }

    public Vertx vertx() {
        return vertx;
    }

    /** Starts one more role, which is stopped before those that were started earlier. */
    public void deploy(Deployable verticle) {
        deployments.push(vertx.deployVerticle(verticle).await());
    }

    public <T> T withDatabase(Function<Database, Future<T>> work) {
        return run(queryLoop, () -> work.apply(database));
    }

    @Override
    public void close() {
        deployments.forEach(id -> vertx.undeploy(id).await());
        withDatabase(Database::close);
        vertx.close().await();
        databases.close();
    }

    /** Runs work on an event loop, and gives its result or throws its failure. */
    static <T> T run(Context eventLoop, Supplier<Future<T>> work) {
        Promise<T> result = Promise.promise();
        eventLoop.runOnContext(ignored ->
                Future.succeededFuture().compose(started -> work.get()).onComplete(result));
        return result.future().await();
    }
}
