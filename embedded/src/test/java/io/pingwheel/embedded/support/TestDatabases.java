package io.pingwheel.embedded.support;

import io.vertx.redis.client.Command;
import java.net.URI;
import java.sql.Connection;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/**
 * An empty PostgreSQL database and an empty Redis database for one test.
 *
 * <p>The servers are real and shared by the whole JVM: the embedded ones, or containers with {@code -Pcontainers}. They
 * start at first use and stop at exit. A test that stops or reconfigures a server must start its own.
 */
public final class TestDatabases implements AutoCloseable {
    private static final int REDIS_DATABASES = 16;

    // First in, first out, so that a number rests as long as possible. Not 0, where a client that ignored it would be.
    private static final Queue<Integer> FREE_REDIS_NUMBERS =
            new ArrayDeque<>(IntStream.range(1, REDIS_DATABASES).boxed().toList());

    private static DatabaseServers shared;
    private static int created;

    private final DatabaseServers servers;
    private final String name;
    private final int redisNumber;
    private final AtomicBoolean closed = new AtomicBoolean();

    private TestDatabases(DatabaseServers servers, String name, int redisNumber) {
        this.servers = servers;
        this.name = name;
        this.redisNumber = redisNumber;
    }

    public static TestDatabases fresh() {
        return create("template1");
    }

    /** New databases, of which the PostgreSQL one begins as a copy of this one. Nobody may be connected to it meanwhile. */
    public TestDatabases copy() {
        return create(name);
    }

    private static synchronized TestDatabases create(String template) {
        if (shared == null) {
            shared = Boolean.getBoolean("pingwheel.containers") ? new ContainerServers() : new EmbeddedServers();
            Runtime.getRuntime().addShutdownHook(new Thread(shared::close, "stop-test-databases"));
        }
        if (FREE_REDIS_NUMBERS.isEmpty()) {
            throw new IllegalStateException("Every Redis database is in use: some test does not close its databases");
        }
        TestDatabases databases = new TestDatabases(shared, "test_" + ++created, FREE_REDIS_NUMBERS.remove());
        DatabaseClients.sql(shared.databaseUrl(), "CREATE DATABASE " + databases.name + " TEMPLATE " + template);
        // The number's last user may have written after it closed.
        DatabaseClients.redis(databases.redisUrl(), Command.FLUSHDB);
        return databases;
    }

    public String databaseUrl() {
        return URI.create(servers.databaseUrl()).resolve("/" + name).toString();
    }

    public String redisUrl() {
        return servers.redisUrl() + "/" + redisNumber;
    }

    /** A new connection, which the caller closes. */
    public Connection jdbc() {
        return DatabaseClients.jdbc(databaseUrl());
    }

    /** Drops both databases, disconnecting whoever still uses the PostgreSQL one. */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        DatabaseClients.sql(servers.databaseUrl(), "DROP DATABASE " + name + " WITH (FORCE)");
        DatabaseClients.redis(redisUrl(), Command.FLUSHDB);
        synchronized (TestDatabases.class) {
            FREE_REDIS_NUMBERS.add(redisNumber);
        }
    }
}
