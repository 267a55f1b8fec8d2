package io.pingwheel.app.chaos;

import io.pingwheel.app.settings.Role;
import java.nio.file.Path;
import java.util.List;

/** Two processes of each role that a ping passes through, one for the API, and their databases. */
final class Cluster implements AutoCloseable {
    private static final List<Role> ROLES =
            List.of(Role.INGEST, Role.INGEST, Role.EVALUATOR, Role.EVALUATOR, Role.NOTIFIER, Role.NOTIFIER, Role.WEB);

    private final Databases databases;
    private final List<Node> nodes;

    /** Frozen processes and the databases would outlive a run that is interrupted. */
    private final Thread onExit = new Thread(this::discard, "discard-cluster");

    /** The folder gets the data and each process's output. Nothing runs yet. */
    Cluster(Path folder) {
        this(folder, false);
    }

    Cluster(Path folder, boolean withRedisClock) {
        databases = new Databases(folder.resolve("data"), withRedisClock);
        nodes = ROLES.stream().map(role -> new Node(role, folder, databases)).toList();
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    Databases databases() {
        return databases;
    }

    List<Node> nodes() {
        return nodes;
    }

    List<Node> nodes(Role role) {
        return nodes.stream().filter(node -> node.role() == role).toList();
    }

    void start() {
        databases.start();
        nodes.forEach(Node::launch);
        nodes.forEach(node -> node.process().awaitReady());
    }

    void stop() {
        nodes.forEach(node -> node.process().signal("TERM"));
        nodes.forEach(node -> node.process().awaitExit());
        databases.stop();
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(onExit);
        discard();
    }

    private void discard() {
        try {
            nodes.forEach(Node::discard);
        } finally {
            databases.close();
        }
    }
}
