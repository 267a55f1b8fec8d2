package io.pingwheel.embedded.support;

import java.util.UUID;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** The oldest supported servers, in Docker. */
final class ContainerServers implements DatabaseServers {
    private static final int REDIS_PORT = 6379;

    private final String password = UUID.randomUUID().toString();
    private final PostgreSQLContainer postgres = new PostgreSQLContainer("postgres:15-alpine");
    private final GenericContainer<?> redis = new GenericContainer<>("redis:7.0-alpine");

    ContainerServers() {
        postgres.withPassword(password).start();
        redis.withCommand("redis-server", "--requirepass", password, "--appendonly", "yes", "--appendfsync", "always")
                .withExposedPorts(REDIS_PORT)
                .waitingFor(Wait.forLogMessage(".*Ready to accept connections.*", 1))
                .start();
    }

    @Override
    public String databaseUrl() {
        return "postgres://%s:%s@%s:%d/%s"
                .formatted(
                        postgres.getUsername(),
                        password,
                        postgres.getHost(),
                        postgres.getMappedPort(PostgreSQLContainer.POSTGRESQL_PORT),
                        postgres.getDatabaseName());
    }

    @Override
    public String redisUrl() {
        return "redis://:%s@%s:%d".formatted(password, redis.getHost(), redis.getMappedPort(REDIS_PORT));
    }

    @Override
    public void close() {
        redis.stop();
        postgres.stop();
    }
}
