package io.pingwheel.app.databases;

import io.pingwheel.app.support.FailoverDrill;
import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.embedded.support.RedisFleet;
import io.pingwheel.embedded.support.RedisFleet.Node;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RedisFailoverTest {
    private static final int MASTERS = 3;

    private RedisFleet fleet;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        fleet = new RedisFleet(folder);
    }

    @AfterEach
    void stop() {
        fleet.close();
    }

    @Test
    void everyAcknowledgedPingIsAppliedOnceThroughAFailoverBySentinels() {
        Node master = fleet.server();
        Node replica = fleet.replicaOf(master);
        String url = "redis+sentinel://:%s@%s/main/2?sentinel_password=other-secret"
                .formatted(RedisFleet.PASSWORD, RedisFleet.addresses(fleet.sentinels(3, master, "other-secret")));

        FailoverDrill.run(url, () -> {
            master.kill();
            replica.awaitReply("ROLE", "master");
            fleet.replicaOf(replica);
        });
    }

    @Test
    void everyAcknowledgedPingIsAppliedOnceThroughAFailoverInACluster() {
        List<Node> nodes = fleet.cluster(MASTERS);
        String url = "redis+cluster://:%s@127.0.0.1:%d,%s"
                .formatted(RedisFleet.PASSWORD, FreePorts.next(), nodes.get(0).address());

        FailoverDrill.run(url, () -> {
            int victim = IntStream.range(0, MASTERS)
                    .filter(n -> nodes.get(n).run("KEYS *:shard:*").size() > 0)
                    .findFirst()
                    .orElseThrow();
            Node heir = nodes.get(MASTERS + victim);
            nodes.get(victim).kill();
            heir.awaitReply("ROLE", "master");
            fleet.joinAsReplicaOf(heir);
        });
    }
}
