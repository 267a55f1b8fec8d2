package io.pingwheel.embedded;

import static io.pingwheel.embedded.support.DatabaseClients.jdbc;
import static io.pingwheel.embedded.support.DatabaseClients.redis;
import static io.pingwheel.embedded.support.DatabaseClients.sql;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vertx.redis.client.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartAndStopTest {
    // Setting up PostgreSQL takes seconds, so the tests that do no lasting harm share one folder.
    @TempDir
    static Path shared;

    @TempDir
    Path own;

    @BeforeAll
    static void fillSharedFolder() {
        PreparedFolder.fill(shared);
    }

    @AfterEach
    void noProcessIsLeft() throws IOException {
        assertThat(Processes.runningFrom(shared.toRealPath())).isEmpty();
        assertThat(Processes.runningFrom(own.toRealPath())).isEmpty();
    }

    @Test
    void closeShutsPostgresDownCleanlyDespiteAClient() throws SQLException {
        try (DataFolder folder = DataFolder.open(shared);
                EmbeddedPostgres postgres = EmbeddedPostgres.start(folder);
                Connection client = jdbc(postgres.url())) {
            postgres.close();

            assertThat(client.isValid(5)).isFalse();
            assertThat(ServerProduct.POSTGRES.logFile(folder)).content().endsWith("database system is shut down\n");
        }
    }

    @Test
    void serversThatOutlivedAKilledPingwheelAreReplacedAndTheirDataKept() throws IOException {
        try (OtherPingwheel killed = OtherPingwheel.serving(shared)) {
            sql(killed.databaseUrl(), "CREATE TABLE kept AS SELECT 'yes'");
            redis(killed.redisUrl(), Command.SET, "kept", "yes");
        }
        List<ProcessHandle> survivors = Processes.runningFrom(shared.toRealPath());

        try (DataFolder folder = DataFolder.open(shared);
                EmbeddedPostgres postgres = EmbeddedPostgres.start(folder);
                EmbeddedRedis redis = EmbeddedRedis.start(folder)) {
            assertThat(survivors).isNotEmpty().doesNotContainAnyElementsOf(Processes.runningFrom(folder.path()));
            assertThat(sql(postgres.url(), "TABLE kept")).isEqualTo("yes");
            assertThat(redis(redis.url(), Command.GET, "kept")).hasToString("yes");
        }
    }

    @Test
    void strangerNamedInAStalePidFileIsLeftAlone() throws IOException {
        Process stranger = new ProcessBuilder("sleep", "120").start();
        try (DataFolder folder = DataFolder.open(shared)) {
            startAndStopBoth(folder);
            for (ServerProduct product : ServerProduct.values()) {
                Files.writeString(product.pidFile(folder), stranger.pid() + "\n");
            }

            startAndStopBoth(folder);

            assertThat(stranger.isAlive()).isTrue();
        } finally {
            stranger.destroyForcibly();
        }
    }

    @Test
    void lostPasswordIsReplaced() throws IOException {
        try (DataFolder folder = DataFolder.open(shared)) {
            EmbeddedPostgres.start(folder).close();
            Files.delete(ServerProduct.POSTGRES.passwordFile(folder));

            try (EmbeddedPostgres postgres = EmbeddedPostgres.start(folder)) {
                assertThat(sql(postgres.url(), "SELECT current_database()")).isEqualTo("pingwheel");
            }
        }
    }

    @Test
    void halfDoneInitdbIsDoneAgain() throws IOException {
        try (DataFolder folder = DataFolder.open(shared)) {
            Disk.delete(ServerProduct.POSTGRES.data(folder));
            Path draft = Files.createDirectories(shared.resolve("postgres.draft"));
            Files.writeString(draft.resolve("PG_VERSION"), PostgresCluster.MAJOR_VERSION);

            try (EmbeddedPostgres postgres = EmbeddedPostgres.start(folder)) {
                assertThat(sql(postgres.url(), "SELECT current_database()")).isEqualTo("pingwheel");
            }
        }
    }

    @Test
    void halfDoneUnpackingIsDoneAgain() throws IOException {
        try (DataFolder folder = DataFolder.open(own)) {
            Path programs = Programs.install(ServerProduct.REDIS, folder);
            Files.writeString(programs.resolve("redis-server"), "cut short");
            Files.move(programs.getParent(), Disk.draftOf(programs.getParent()));

            try (EmbeddedRedis redis = EmbeddedRedis.start(folder)) {
                assertThat(redis(redis.url(), Command.PING)).hasToString("PONG");
            }
        }
    }

    @Test
    void redisHasLoadedItsDataWhenStartReturns() {
        String fill = "for i = 1, 100000 do redis.call('SET', i, i) end";
        try (DataFolder folder = DataFolder.open(own)) {
            try (EmbeddedRedis redis = EmbeddedRedis.start(folder)) {
                redis(redis.url(), Command.EVAL, fill, 0);
            }
            try (EmbeddedRedis redis = EmbeddedRedis.start(folder)) {
                assertThat(redis(redis.url(), Command.DBSIZE).toInteger()).isEqualTo(100_000);
            }
        }
    }

    @Test
    void folderOfAnotherPostgresVersionIsRefused() throws IOException {
        try (DataFolder folder = DataFolder.open(own)) {
            Path data = Files.createDirectories(ServerProduct.POSTGRES.data(folder));
            Files.writeString(data.resolve("PG_VERSION"), "17\n");

            assertThatThrownBy(() -> EmbeddedPostgres.start(folder))
                    .isInstanceOf(EmbeddedException.class)
                    .hasMessageContainingAll("PostgreSQL 17", "embeds 18", "--data-dir");
        }
    }

    @Test
    void failedPostgresStartQuotesTheCause() throws IOException {
        try (DataFolder folder = DataFolder.open(shared)) {
            EmbeddedPostgres.start(folder).close();
            Path settings = ServerProduct.POSTGRES.data(folder).resolve("postgresql.auto.conf");
            Files.writeString(settings, "shared_preload_libraries = 'absent'\n");
            try {
                assertThatThrownBy(() -> EmbeddedPostgres.start(folder))
                        .isInstanceOf(EmbeddedException.class)
                        .hasMessageContainingAll("FATAL", "\"absent\"", "postgres.log");
            } finally {
                Files.writeString(settings, "");
            }
        }
    }

    @Test
    void failedRedisStartQuotesTheCause() throws IOException {
        try (DataFolder folder = DataFolder.open(own)) {
            EmbeddedRedis.start(folder).close();
            Files.writeString(own.resolve("redis/appendonlydir/appendonly.aof.1.incr.aof"), "damaged\r\n");

            assertThatThrownBy(() -> EmbeddedRedis.start(folder))
                    .isInstanceOf(EmbeddedException.class)
                    .hasMessageContainingAll("Bad file format", "redis.log");
        }
    }

    private static void startAndStopBoth(DataFolder folder) {
        EmbeddedPostgres.start(folder).close();
        EmbeddedRedis.start(folder).close();
    }
}
