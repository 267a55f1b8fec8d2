package io.pingwheel.store.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.embedded.support.RedisFleet;
import io.pingwheel.embedded.support.RedisFleet.Node;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.support.TestLink;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
