package io.pingwheel.embedded;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stops all of a server's processes, whether this Pingwheel started them or one that was killed.
 *
 * <p>A process is ours if its executable lies in the data folder, whose lock we hold. A pid file alone proves nothing,
 * since pids are reused; it only says which of our processes is the main one.
 */
final class ProcessReaper {
    private static final Logger LOG = LoggerFactory.getLogger(ProcessReaper.class);
    private static final Duration SHUTDOWN_TIME_MAX = Duration.ofSeconds(60);
    private static final Duration KILL_TIME_MAX = Duration.ofSeconds(10);
    private static final long POLL_MS = 10;

    private final ServerProduct product;
    private final Path pidFile;
    private final String programsPrefix;

    ProcessReaper(ServerProduct product, DataFolder folder) {
        this.product = product;
        this.pidFile = product.pidFile(folder);
        this.programsPrefix = product.programs(folder) + "/";
    }

    /** Clears away what an earlier Pingwheel left behind. */
    void stopLeftovers() throws IOException, InterruptedException {
        if (!running().isEmpty()) {
            LOG.info("Stopping the embedded {} that an earlier Pingwheel left running", product);
        }
        stopAll();
    }

    /** Shuts the main process down cleanly, kills whatever remains, and removes the pid file. */
    void stopAll() throws IOException, InterruptedException {
        // Only the main process is signalled, because SIGINT means other things to PostgreSQL's helper processes.
        Optional<ProcessHandle> main = mainProcess();
        if (main.isPresent()) {
            shutDown(main.get());
        }
        long start = System.nanoTime();
        for (List<ProcessHandle> rest = running(); !rest.isEmpty(); rest = running()) {
            if (hasPassed(KILL_TIME_MAX, start)) {
                throw product.failure(
                        "is still running as pid " + rest.get(0).pid() + " and cannot be stopped",
                        "End that process",
                        null);
            }
            rest.forEach(ProcessHandle::destroyForcibly);
            Thread.sleep(POLL_MS);
        }
        // PostgreSQL would refuse to start if an unrelated process now had the pid in this file.
        Files.deleteIfExists(pidFile);
    }

    /** Does what {@link #stopAll} does, for a shutdown: it runs even on an interrupted thread, and logs instead of throwing. */
    void stopQuietly() {
        boolean interrupted = Thread.interrupted();
        try {
            stopAll();
        } catch (IOException | EmbeddedException e) {
            LOG.warn("Could not stop embedded {}: {}", product, e.getMessage());
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void shutDown(ProcessHandle main) throws IOException, InterruptedException {
        ProcessTools.interrupt(main);
        long start = System.nanoTime();
        while (isOurs(main)) {
            if (hasPassed(SHUTDOWN_TIME_MAX, start)) {
                LOG.warn("Embedded {} did not stop in {} s; killing it", product, SHUTDOWN_TIME_MAX.toSeconds());
                return;
            }
            Thread.sleep(POLL_MS);
        }
    }

    private Optional<ProcessHandle> mainProcess() throws IOException {
        try {
            return Files.readString(pidFile, ISO_8859_1)
                    .lines()
                    .findFirst()
                    .filter(line -> line.matches("\\d{1,9}"))
                    .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)))
                    .filter(this::isOurs);
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    private List<ProcessHandle> running() {
        return ProcessHandle.allProcesses().filter(this::isOurs).toList();
    }

    /** A zombie has no executable, so it counts as gone. In a container, nothing may ever reap it. */
    private boolean isOurs(ProcessHandle process) {
        return process.info().command().orElse("").startsWith(programsPrefix);
    }

    private static boolean hasPassed(Duration time, long startNanos) {
        return System.nanoTime() - startNanos > time.toNanos();
    }
}
