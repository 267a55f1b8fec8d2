package io.pingwheel.embedded;

import static io.pingwheel.embedded.support.DatabaseClients.redis;
import static io.pingwheel.embedded.support.DatabaseClients.sql;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.vertx.redis.client.Command;
import io.vertx.redis.client.Response;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunningServersTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private static DataFolder folder;
    private static EmbeddedPostgres postgres;
    private static EmbeddedRedis redis;

    @BeforeAll
    static void startBothAtOnce(@TempDir Path temp) {
        folder = DataFolder.open(temp.resolve("Ann's data folder"));
        CompletableFuture<EmbeddedRedis> starting = CompletableFuture.supplyAsync(() -> EmbeddedRedis.start(folder));
        postgres = EmbeddedPostgres.start(folder);
        redis = starting.join();
    }

    @AfterAll
    static void stop() {
        redis.close();
        postgres.close();
        folder.close();
    }

    @ParameterizedTest
    @CsvSource({
        "fsync,on",
        "synchronous_commit,on",
        "full_page_writes,on",
        "listen_addresses,127.0.0.1",
        "unix_socket_directories,''",
        "server_encoding,UTF8"
    })
    void postgresIsDurableAndLocal(String setting, String value) {
        assertThat(sql(postgres.url(), "SHOW " + setting)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource({"appendonly,yes", "appendfsync,always", "save,''", "maxmemory-policy,noeviction", "bind,127.0.0.1"})
    void redisIsDurableAndLocal(String setting, String value) {
        Response reply = redis(redis.url(), Command.CONFIG, "GET", setting);

        assertThat(reply.get(setting)).hasToString(value);
    }

    @Test
    void postgresKnowsTheCaseOfLettersBeyondAscii() {
        assertThat(sql(postgres.url(), "SELECT lower('ÉЖ')")).isEqualTo("éж");
    }

    @Test
    void postgresAuthenticatesOnlyByScram() {
        assertThat(sql(postgres.url(), "SELECT string_agg(DISTINCT auth_method, ',') FROM pg_hba_file_rules"))
                .isEqualTo("scram-sha-256");
    }

    @Test
    void postgresRefusesAWrongPassword() {
        String url = postgres.url().replace(ServerProduct.POSTGRES.password(folder), "wrong");

        assertThatThrownBy(() -> sql(url, "SELECT 1")).hasMessageContaining("password authentication failed");
    }

    @Test
    void redisRefusesAWrongPassword() {
        String url = redis.url().replace(ServerProduct.REDIS.password(folder), "wrong");

        assertThatThrownBy(() -> redis(url, Command.DBSIZE)).hasMessageContaining("WRONGPASS");
    }

    @Test
    void passwordsAreOnNoCommandLineAndInNoLog() throws IOException {
        for (ServerProduct product : ServerProduct.values()) {
            String password = product.password(folder);
            long pid = product == ServerProduct.POSTGRES ? postgres.pid() : redis.pid();

            assertThat(Processes.commandLineOf(pid)).contains("programs").doesNotContain(password);
            assertThat(product.logFile(folder))
                    .content()
                    .contains("accept connections")
                    .doesNotContain(password);
        }
    }

    @Test
    void serversAreOutOfReachOfTheTerminalsSignals() throws IOException {
        assertThat(Processes.groupOf(postgres.pid())).isEqualTo(postgres.pid());
        assertThat(Processes.groupOf(redis.pid())).isEqualTo(redis.pid());
    }

    @Test
    void killedPostgresComesBackAtItsUrlWithItsData() {
        String url = postgres.url();
        long killed = postgres.pid();
        sql(url, "CREATE TABLE kept AS SELECT 'yes'");

        Processes.kill(killed);

        await().atMost(PATIENCE).until(() -> postgres.pid() != killed);
        await().atMost(PATIENCE).ignoreExceptions().until(() -> "yes".equals(sql(url, "TABLE kept")));
    }

    @Test
    void killedRedisIsRetriedUntilItComesBackAtItsUrlWithItsData() throws IOException {
        String url = redis.url();
        redis(url, Command.SET, "kept", "yes");

        ServerSocket obstacle = killRedisAndTakeItsPort();
        try (obstacle) {
            await().atMost(PATIENCE).untilAsserted(() -> assertThat(ServerProduct.REDIS.logFile(folder))
                    .content()
                    .containsPattern("Address (already )?in use"));
        }

        await().atMost(PATIENCE)
                .ignoreExceptions()
                .until(() -> redis(url, Command.GET, "kept").toString().equals("yes"));
    }

    /** Repeats the kill should the restart win the race for the port. */
    private static ServerSocket killRedisAndTakeItsPort() {
        int port = URI.create(redis.url()).getPort();
        return await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(10))
                .ignoreExceptions()
                .until(
                        () -> {
                            ProcessHandle.of(redis.pid()).ifPresent(ProcessHandle::destroyForcibly);
                            return new ServerSocket(port, 1, InetAddress.getByName(Supervisor.HOST));
                        },
                        ServerSocket::isBound);
    }
}
