package io.pingwheel.store.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.embedded.support.RedisFleet;
import io.pingwheel.embedded.support.RedisFleet.Node;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.Installation;
import io.pingwheel.store.stream.IdFloor;
import io.pingwheel.store.stream.RedisStreams;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamReader;
import io.pingwheel.store.stream.StreamRecord;
import io.pingwheel.store.stream.StreamWriter;
import io.pingwheel.store.support.TestLink;
import io.pingwheel.store.time.AgreedClock;
import io.pingwheel.store.time.EventLoopScheduler;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** A cluster takes seconds to form, so the tests share one. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class RedisClusterTest {
    private static final int MASTERS = 3;

    /** Hash tags of slots 3300, 7365 and 15495: one for each master. */
    private static final List<String> TAGS = List.of("{b}", "{c}", "{a}");

    private RedisFleet fleet;
    private List<Node> nodes;
    private String url;

    @BeforeAll
    void start(@TempDir Path folder) throws IOException {
        fleet = new RedisFleet(folder);
        nodes = fleet.cluster(MASTERS);
        url = "redis+cluster://:%s@127.0.0.1:%d,%s"
                .formatted(RedisFleet.PASSWORD, FreePorts.next(), nodes.get(0).address());
    }

    @AfterAll
    void stop() {
        fleet.close();
    }

    @Test
    void repliesOfAllMastersComeInRequestOrder() {
        List<Request> requests = new ArrayList<>();
        for (int n = 0; n < 6; n++) {
            requests.add(Request.cmd(Command.INCRBY, TAGS.get(n % MASTERS) + "count", n + 1));
        }
        requests.add(Request.cmd(Command.XADD, "absent", "NOMKSTREAM", "*", "field", "value"));
        try (TestLink link = new TestLink(url, 1)) {
            assertThat(link.run(redis -> redis.writeAll(requests)).toString()).isEqualTo("[1, 2, 3, 5, 7, 9, null]");
        }
    }

    @Test
    void memoryUsageGoesStraightToTheKeysMaster() {
        nodes.get(2).run("SET {a}measured value");
        nodes.get(0).run("CONFIG RESETSTAT");
        try (TestLink link = new TestLink(url, 0)) {
            assertThat(send(link, Command.MEMORY, "USAGE", "{a}measured").toLong())
                    .isPositive();
        }
        assertThat(nodes.get(0).run("INFO commandstats").toString()).doesNotContain("memory");
    }

    @Test
    void keyIsFollowedWhileItsSlotMovesAndAfterwards() {
        Node from = nodes.get(1);
        Node to = nodes.get(2);
        String slot = from.run("CLUSTER KEYSLOT {g}").toString();
        try (TestLink link = new TestLink(url, 0);
                TestLink idle = new TestLink(url, 0)) {
            assertThat(send(idle, Command.INCR, "{g}")).hasToString("1");
            to.run("CLUSTER SETSLOT " + slot + " IMPORTING " + from.clusterId());
            from.run("CLUSTER SETSLOT " + slot + " MIGRATING " + to.clusterId());
            from.run("MIGRATE 127.0.0.1 " + to.port() + " {g} 0 5000 AUTH " + RedisFleet.PASSWORD);

            assertThat(send(link, Command.INCR, "{g}")).hasToString("2");

            List.of(to, from, nodes.get(0))
                    .forEach(node -> node.run("CLUSTER SETSLOT " + slot + " NODE " + to.clusterId()));
            assertThat(send(link, Command.INCR, "{g}")).hasToString("3");
            List<Request> partlyMoved = List.of(Request.cmd(Command.INCR, "{c}once"), Request.cmd(Command.INCR, "{g}"));
            assertThatThrownBy(() -> idle.run(redis -> redis.sendAll(partlyMoved)))
                    .hasMessageContaining("MOVED");
            assertThat(idle.run(redis -> redis.sendAll(partlyMoved)).toString()).isEqualTo("[2, 4]");
        }
    }

    @Test
    void waitingReaderIsWokenByAnEntry() {
        Installation installation = new Installation(UUID.randomUUID(), 4);
        Map<Integer, StreamId> positions =
                installation.shards().stream().collect(Collectors.toMap(shard -> shard, shard -> new StreamId(0, 0)));
        try (TestLink reading = new TestLink(url, 0);
                TestLink writing = new TestLink(url, 0)) {
            Future<StreamReader.Read> read =
                    reading.start(redis -> new StreamReader(new RedisStreams(redis, installation))
                            .read(positions, 1000, Duration.ofHours(1).toMillis()));
            Waits.until(() -> assertThat(nodes.stream()
                            .flatMap(node -> node.run("CLIENT LIST").toString().lines()))
                    .filteredOn(client -> client.contains("flags=b "))
                    .hasSize(4));

            writing.run(redis -> new StreamWriter(
                            new EventLoopScheduler(Vertx.currentContext()),
                            new RedisStreams(redis, installation),
                            AgreedClock.ofThisHost(),
                            IdFloor.ofThisHost())
                    .append(2, new StreamRecord.Tick()));

            Waits.until(() -> assertThat(read.succeeded()).isTrue());
            assertThat(read.result().entries()).containsOnlyKeys(2);
        }
    }

    @Test
    void quietShardsAreNotAskedAtEachRead() {
        int reads = 10;
        nodes.forEach(node -> node.run("CONFIG RESETSTAT"));
        try (TestLink link = new TestLink(url, 0)) {
            StreamReader reader = link.run(redis -> Future.succeededFuture(
                    new StreamReader(new RedisStreams(redis, new Installation(UUID.randomUUID(), 1)))));
            for (int n = 0; n < reads; n++) {
                link.run(redis -> reader.read(Map.of(0, new StreamId(0, 0)), 1000, 10));
            }
        }
        assertThat(nodes.stream()
                        .map(node -> node.run("INFO commandstats").toString())
                        .flatMap(stats -> Pattern.compile("cmdstat_eval:calls=(\\d+)")
                                .matcher(stats)
                                .results())
                        .mapToInt(calls -> Integer.parseInt(calls.group(1)))
                        .sum())
                .isBetween(1, reads - 1);
    }

    @Test
    void writeFailsIfOneOfItsMastersLacksTheReplica() {
        List<Request> everywhere = TAGS.stream()
                .map(tag -> Request.cmd(Command.INCR, tag + "copied"))
                .toList();
        Node master = nodes.get(1);
        Node replica = nodes.get(MASTERS + 1);
        try (TestLink link = new TestLink(url, 1)) {
            replica.run("CONFIG SET masterauth wrong");
            master.run("CLIENT KILL TYPE replica");

            assertThatThrownBy(() -> link.run(redis -> redis.writeAll(everywhere)))
                    .hasMessageContaining("required replicas of " + master.address());
            link.run(redis -> redis.writeAll(everywhere.subList(0, 1)));
        } finally {
            replica.run("CONFIG SET masterauth " + RedisFleet.PASSWORD);
            master.awaitReply("INFO replication", "state=online");
        }
    }

    @Test
    void findingOfSeveralMastersIsOneLine() {
        try (TestLink link = new TestLink(url, 0)) {
            assertThat(link.run(RedisAudit::findings))
                    .hasSize(2)
                    .allSatisfy(line -> assertThat(line)
                            .contains(nodes.get(0).address(), nodes.get(2).address()))
                    .anyMatch(line -> line.contains("in a failover"));
        }
    }

    @Test
    void plainUrlOfAClusterNodeIsRefusedWithTheRightScheme() {
        try (TestLink link = new TestLink(nodes.get(0).url(), 0)) {
            assertThatThrownBy(() -> link.run(RedisLink::ping)).hasMessageContaining("redis+cluster://");
        }
    }

    private static Response send(TestLink link, Command command, Object... arguments) {
        return link.run(redis -> redis.send(Request.cmd(command, arguments)));
    }
}
