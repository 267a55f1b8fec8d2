package io.pingwheel.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import io.pingwheel.app.databases.DatabaseSetup;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.RedisFleet;
import io.pingwheel.app.support.RedisFleet.Node;
import io.pingwheel.app.support.TestLink;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.redis.RedisAudit;
import io.pingwheel.store.redis.RedisLink;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

class RedisStandaloneTest {
    private RedisFleet fleet;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        fleet = new RedisFleet(folder);
    }

    @AfterEach
    void stop() {
        fleet.close();
    }

    @ParameterizedTest
    @CsvSource({
        "maxmemory-policy noeviction, 0,",
        "maxmemory-policy volatile-lru, 0,",
        "maxmemory-policy allkeys-lru, 0, set maxmemory-policy noeviction",
        "appendonly no, 0, set appendonly yes",
        "appendfsync everysec, 0, has appendfsync everysec",
        "appendfsync always, 1, has 0 of the 1 required replicas"
    })
    void auditNamesTheOneUnsafeSetting(String setting, int replicas, String finding) {
        try (TestLink link = new TestLink(
                fleet.server("appendonly yes", "appendfsync always", setting).url(), replicas)) {
            assertThat(link.run(RedisAudit::findings))
                    .hasSize(finding == null ? 0 : 1)
                    .allMatch(line -> line.contains(finding));
        }
    }

    @Test
    void auditWithoutConfigReportsOnlyWhatInfoShows() {
        Node server = fleet.server("appendonly yes", "maxmemory-policy allkeys-lfu", "rename-command CONFIG \"\"");
        try (TestLink link = new TestLink(server.url(), 0)) {
            assertThat(link.run(RedisAudit::findings))
                    .singleElement()
                    .asString()
                    .contains("allkeys-lfu");
        }
    }

    @Test
    void startLogsTheFindings() {
        ListAppender<ILoggingEvent> lines = new ListAppender<>();
        lines.start();
        Logger log = (Logger) LoggerFactory.getLogger(DatabaseSetup.class);
        log.addAppender(lines);
        try (TestDatabases databases = TestDatabases.fresh()) {
            TestServer.start(databases, Map.of(Setting.REDIS_URL, fleet.server().url()))
                    .close();
        } finally {
            log.detachAppender(lines);
        }
        assertThat(lines.list).singleElement().asString().contains("WARN", "has no append-only file");
    }

    @Test
    void onlyAcknowledgedWritesNeedTheReplica() {
        List<Request> write = List.of(Request.cmd(Command.INCR, "count"));
        try (TestLink link = new TestLink(fleet.server().url(), 1)) {
            assertThat(link.run(redis -> redis.sendAll(write)).get(0)).hasToString("1");
            assertThatThrownBy(() -> link.run(redis -> redis.writeAll(write)))
                    .hasMessageContaining("0 of the 1 required replicas");
        }
    }

    @Test
    void masterThatBecomesAReplicaIsNoLongerRead() {
        Node server = fleet.server();
        try (TestLink link = new TestLink(server.url(), 0)) {
            link.run(RedisLink::ping);

            server.run("REPLICAOF 127.0.0.1 " + fleet.server().port());

            Waits.until(() -> assertThatThrownBy(() -> link.run(redis -> redis.send(Request.cmd(Command.XLEN, "key"))))
                    .hasMessageContaining("is a replica"));
        }
    }
}
