package io.pingwheel.store.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.embedded.support.RedisFleet;
import io.pingwheel.embedded.support.RedisFleet.Node;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.support.TestLink;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RedisSentinelTest {
    private RedisFleet fleet;
    private Node master;
    private Node replica;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        fleet = new RedisFleet(folder);
        master = fleet.server();
        replica = fleet.replicaOf(master);
    }

    @AfterEach
    void stop() {
        fleet.close();
    }

    @Test
    void replacedMasterIsLeftThoughItStillTakesWrites() {
        Node sentinel = fleet.sentinels(1, master, "").get(0);
        String deadSentinel = "127.0.0.1:" + FreePorts.next();
        try (TestLink link = new TestLink(url(deadSentinel + "," + sentinel.address()), 0)) {
            assertThat(serverInfo(link)).contains("tcp_port:" + master.port());
            // The sentinel can no longer demote it.
            master.run("ACL SETUSER default -slaveof -replicaof");

            sentinel.run("SENTINEL FAILOVER main");

            Waits.until(() -> assertThatCode(() -> assertThat(serverInfo(link)).contains("tcp_port:" + replica.port()))
                    .doesNotThrowAnyException());
            assertThat(master.run("SET still writable")).hasToString("OK");
        }
    }

    @Test
    void missingSentinelPasswordAndUnknownMasterAreNamed() {
        String url = url(fleet.sentinels(1, master, "other-secret").get(0).address());
        try (TestLink withoutPassword = new TestLink(url, 0);
                TestLink misnamed = new TestLink(url + "x?sentinel_password=other-secret", 0)) {
            assertThatThrownBy(() -> serverInfo(withoutPassword)).hasMessageContaining("sentinel_password");
            assertThatThrownBy(() -> serverInfo(misnamed)).hasMessageContaining("No such master");
        }
    }

    private static String serverInfo(TestLink link) {
        return link.run(redis -> redis.send(Request.cmd(Command.INFO, "server")))
                .toString();
    }

    private static String url(String sentinels) {
        return "redis+sentinel://:" + RedisFleet.PASSWORD + "@" + sentinels + "/main";
    }
}
