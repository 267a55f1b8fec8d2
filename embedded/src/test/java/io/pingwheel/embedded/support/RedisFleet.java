package io.pingwheel.embedded.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.pingwheel.embedded.PreparedFolder;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Response;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Real Redis processes on loopback: masters, replicas, sentinels and clusters. Closing kills them all. */
public final class RedisFleet implements AutoCloseable {
    public static final String PASSWORD = "data-secret";

    private static final int SLOTS = 16_384;

    private final Path folder;
    private final Path program;
    private final List<Node> nodes = new ArrayList<>();

    /** One process. */
    public record Node(Process process, int port, String password) {
        public String address() {
            return "127.0.0.1:" + port;
        }

        public String url() {
            return "redis://" + (password.isEmpty() ? "" : ":" + password + "@") + address();
        }

        /** Runs a command whose words are separated by spaces. */
        public Response run(String line) {
            String[] words = line.split(" ", -1);
            Object[] arguments = Arrays.copyOfRange(words, 1, words.length, Object[].class);
            return DatabaseClients.redis(url(), Command.create(words[0].toLowerCase(Locale.ROOT)), arguments);
        }

        public void awaitReply(String line, String... parts) {
            Waits.until(() -> assertThatCode(
                            () -> assertThat(String.valueOf(run(line))).contains(parts))
                    .doesNotThrowAnyException());
        }

        public String clusterId() {
            return run("CLUSTER MYID").toString();
        }

        public void kill() {
            process.destroyForcibly().onExit().join();
        }
    }

    public RedisFleet(Path folder) throws IOException {
        this.folder = folder;
        program = PreparedFolder.redisProgram();
    }

    public static String addresses(List<Node> nodes) {
        return nodes.stream().map(Node::address).collect(Collectors.joining(","));
    }

    public Node server(String... config) {
        String common = "masterauth " + PASSWORD + "\nsave \"\"\nrepl-diskless-sync no\n";
        return start(PASSWORD, common + String.join("\n", config), List.of());
    }

    /** Returns once the replica has its copy. */
    public Node replicaOf(Node master) {
        Node replica = server("replicaof 127.0.0.1 " + master.port());
        awaitReplica(master);
        return replica;
    }

    /** Sentinels that watch {@code main}. Returns once a failover is possible. */
    public List<Node> sentinels(int count, Node master, String password) {
        String config =
                """
                sentinel monitor main 127.0.0.1 %d %d
                sentinel auth-pass main %s
                sentinel down-after-milliseconds main 1000
                sentinel failover-timeout main 3000
                """
                        .formatted(master.port(), count / 2 + 1, PASSWORD);
        List<Node> sentinels = Stream.generate(() -> start(password, config, List.of("--sentinel")))
                .limit(count)
                .toList();
        for (Node sentinel : sentinels) {
            Waits.until(() -> assertThat(sentinel.run("SENTINEL REPLICAS main").toString())
                    .containsPattern("master-link-status\\W+ok"));
            sentinel.awaitReply("INFO sentinel", "sentinels=" + count);
        }
        return sentinels;
    }

    /** Gives the masters, which share the slots evenly, and then a replica of each in the same order. */
    public List<Node> cluster(int masters) {
        List<Node> members = new ArrayList<>();
        for (int i = 0; i < 2 * masters; i++) {
            Node node = clusterNode();
            node.run("CLUSTER SET-CONFIG-EPOCH " + (i + 1));
            if (i < masters) {
                node.run("CLUSTER ADDSLOTSRANGE " + SLOTS * i / masters + " " + (SLOTS * (i + 1) / masters - 1));
            }
            members.forEach(member -> meet(node, member));
            members.add(node);
        }
        for (int i = 0; i < masters; i++) {
            members.get(masters + i)
                    .awaitReply("CLUSTER REPLICATE " + members.get(i).clusterId(), "OK");
        }
        members.subList(0, masters).forEach(RedisFleet::awaitReplica);
        for (Node node : members) {
            node.awaitReply("CLUSTER INFO", "cluster_state:ok");
            Waits.until(() -> assertThat(node.run("CLUSTER NODES").toString().lines())
                    .filteredOn(line -> line.contains("slave"))
                    .hasSize(masters));
        }
        return members;
    }

    public void joinAsReplicaOf(Node clusterMaster) {
        Node node = clusterNode();
        meet(node, clusterMaster);
        node.awaitReply("CLUSTER REPLICATE " + clusterMaster.clusterId(), "OK");
        awaitReplica(clusterMaster);
    }

    @Override
    public void close() {
        nodes.forEach(Node::kill);
    }

    private Node clusterNode() {
        return server("cluster-enabled yes", "cluster-node-timeout 1500", "cluster-port " + FreePorts.next());
    }

    private static void meet(Node node, Node member) {
        String busPort =
                member.run("CONFIG GET cluster-port").get("cluster-port").toString();
        node.run("CLUSTER MEET 127.0.0.1 " + member.port() + " " + busPort);
    }

    private static void awaitReplica(Node master) {
        master.awaitReply("INFO replication", "state=online");
    }

    private Node start(String password, String config, List<String> flags) {
        try {
            int port = FreePorts.next();
            Path home = Files.createDirectory(folder.resolve("node-" + port));
            Path file = Files.writeString(
                    home.resolve("redis.conf"),
                    "bind 127.0.0.1\nport %d\nrequirepass \"%s\"\n%s\n".formatted(port, password, config));
            List<String> command = new ArrayList<>(List.of(program.toString(), file.toString()));
            command.addAll(flags);
            Process process = new ProcessBuilder(command)
                    .directory(home.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(home.resolve("log").toFile())
                    .start();
            Node node = new Node(process, port, password);
            nodes.add(node);
            node.awaitReply("PING", "PONG");
            return node;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
