package io.pingwheel.embedded;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one server running on one port until it is closed. */
final class Supervisor implements AutoCloseable {
    static final String HOST = "127.0.0.1";

    private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);
    private static final int PORT_ATTEMPTS_MAX = 5;
    private static final Duration START_TIME_EXPECTED = Duration.ofSeconds(5);
    private static final Duration START_TIME_MAX = Duration.ofMinutes(10);
    private static final long BACKOFF_MS_MIN = 100;
    private static final long BACKOFF_MS_MAX = 10_000;
    private static final Duration STABLE_AFTER = Duration.ofSeconds(30);

    /** The server's command line, up to the number of its port, which comes last. */
    private final List<String> command;

    private final ServerProduct product;
    private final DataFolder folder;
    private final ChildLog log;
    private final ProcessReaper reaper;
    private final Thread watcher;
    private int port;
    private volatile long pid;
    private @Nullable ChildProcess current;
    private boolean closed;

    private Supervisor(ServerProduct product, DataFolder folder, ChildLog log, List<String> command) {
        this.product = product;
        this.folder = folder;
        this.log = log;
        this.command = command;
        this.reaper = new ProcessReaper(product, folder);
        this.watcher = new Thread(this::watch, "embedded-" + product);
        watcher.setDaemon(true);
    }

    /** Brings a server's files into order and returns its command line, to which the port is appended. */
    interface Setup {
        List<String> prepare(ChildLog log) throws IOException, InterruptedException;
    }

    /** Returns once the server is ready. A start that fails or is interrupted leaves no process behind. */
    static Supervisor start(ServerProduct product, DataFolder folder, Setup setup) {
        ProcessReaper reaper = new ProcessReaper(product, folder);
        boolean started = false;
        try {
            reaper.stopLeftovers();
            ChildLog log = new ChildLog(product.logFile(folder));
            Supervisor supervisor = new Supervisor(product, folder, log, setup.prepare(log));
            supervisor.launchOnFreePort();
            started = true;
            return supervisor;
        } catch (IOException e) {
            throw DataFolder.unusable(folder.path(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new EmbeddedException("The start of embedded " + product + " was interrupted.", e);
        } finally {
            if (!started) {
                reaper.stopQuietly();
            }
        }
    }

    int port() {
        return port;
    }

    long pid() {
        return pid;
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        watcher.interrupt();
        boolean interrupted = false;
        while (watcher.isAlive()) {
            try {
                watcher.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        try {
            Files.deleteIfExists(product.portFile(folder.path()));
        } catch (IOException e) {
            LOG.debug("Left a port file for the next start to delete: {}", Disk.reason(e));
        }
        reaper.stopQuietly();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Another program can take a port between our finding it free and the server's binding it. */
    private void launchOnFreePort() throws IOException, InterruptedException {
        for (int attempt = 1; ; attempt++) {
            try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getAllByName(HOST)[0])) {
                port = probe.getLocalPort();
            }
            ChildProcess child = launch();
            if (child.isReady()) {
                current = child;
                Disk.write(product.portFile(folder.path()), port + "\n");
                watcher.start();
                return;
            }
            if (!child.foundPortTaken() || attempt == PORT_ATTEMPTS_MAX) {
                throw product.failure("did not start (" + child.causeOfExit() + ")", "See " + log.file(), null);
            }
        }
    }

    /** Returns a child that is ready or has ended. */
    private ChildProcess launch() throws IOException, InterruptedException {
        List<String> line = new ArrayList<>(command);
        line.add(Integer.toString(port));
        ChildProcess child = ChildProcess.start(line, product.data(folder), "", log);
        pid = child.process().pid();
        try {
            if (!child.awaitStart(START_TIME_EXPECTED)) {
                LOG.info("Waiting for embedded {} to recover its data; see {}", product, log.file());
                child.awaitStart(START_TIME_MAX);
            }
        } finally {
            if (!child.isReady()) {
                // The reaper would miss a child that has not yet become the server.
                child.kill();
            }
        }
        return child;
    }

    private void watch() {
        long backoffMs = BACKOFF_MS_MIN;
        try {
            while (true) {
                long since = System.nanoTime();
                ChildProcess ended = Objects.requireNonNull(current);
                int status = ended.process().waitFor();
                if (System.nanoTime() - since > STABLE_AFTER.toNanos()) {
                    backoffMs = BACKOFF_MS_MIN;
                }
                LOG.warn(
                        "Embedded {} ended with status {}; restarting it in {} ms. From {}: {}",
                        product,
                        status,
                        backoffMs,
                        log.file(),
                        ended.causeOfExit());
                Thread.sleep(backoffMs);
                backoffMs = Math.min(backoffMs * 2, BACKOFF_MS_MAX);
                restart();
            }
        } catch (InterruptedException e) {
            LOG.debug("No longer watching embedded {}", product);
        }
    }

    private void restart() throws InterruptedException {
        try {
            reaper.stopAll();
            ChildProcess child = launch();
            current = child;
            if (child.isReady()) {
                LOG.info("Embedded {} is running again", product);
            }
        } catch (IOException | RuntimeException e) {
            LOG.error("Could not restart embedded {}: {}", product, e.getMessage());
        }
    }
}
