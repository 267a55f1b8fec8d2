package io.pingwheel.load;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A server in a JVM and a temporary folder of its own. Closing it, or Ctrl-C, leaves neither behind. */
final class ServerProcess implements AutoCloseable {
    private static final Duration START_LIMIT = Duration.ofMinutes(2);
    private static final long STOP_LIMIT_SECONDS = 60;

    private final ProcessBuilder builder;
    private final URI baseUrl;
    private final Scratch folder;
    private final Thread shutdownHook = new Thread(this::remove);
    private Process process;
    private long launchNs;
    private Duration startTime = Duration.ZERO;

    private ServerProcess(ProcessBuilder builder, URI baseUrl, Scratch folder) throws IOException {
        this.builder = builder;
        this.baseUrl = baseUrl;
        this.folder = folder;
        launchNs = System.nanoTime();
        process = builder.start();
    }

    /** Runs {@code java} with the arguments, and returns once the server answers {@code /readyz} with 200. */
    static ServerProcess start(List<String> arguments, Map<String, String> settings, URI baseUrl, Path log)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(arguments);
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        Scratch folder = Scratch.create();
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        // The caller's own settings would change what is measured, and might name a database that matters.
        builder.environment().keySet().removeIf(name -> name.startsWith("PINGWHEEL_"));
        builder.environment().putAll(settings);
        builder.environment()
                .put("PINGWHEEL_DATA_DIR", folder.path().resolve("data").toString());

        ServerProcess server = new ServerProcess(builder, baseUrl, folder);
        Runtime.getRuntime().addShutdownHook(server.shutdownHook);
        server.awaitReady();
        return server;
    }

    /** Starts it anew on the same data. */
    void restart() throws IOException, InterruptedException {
        stop();
        launchNs = System.nanoTime();
        process = builder.start();
        awaitReady();
    }

    private void awaitReady() throws IOException, InterruptedException {
        Http http = new Http(baseUrl);
        if (!Poll.until(START_LIMIT, () -> !process.isAlive() || http.isReady()) || !process.isAlive()) {
            close();
            throw new BenchmarkFailure("the server did not become ready:\n"
                    + Files.readString(builder.redirectOutput().file().toPath()));
        }
        startTime = Duration.ofNanos(System.nanoTime() - launchNs);
    }

    /** From its last launch until it was ready. */
    Duration startTime() {
        return startTime;
    }

    Tables tables() {
        return new Tables(folder.path().resolve("data"));
    }

    Usage usage() {
        return new Usage(process.toHandle());
    }

    int smtpPort() {
        return Integer.parseInt(builder.environment().getOrDefault("PINGWHEEL_SMTP_PORT", "2525"));
    }

    /** Ports that are free now, and differ from each other. */
    static int[] freePorts(int count) throws IOException {
        List<ServerSocket> sockets = new ArrayList<>();
        try {
            while (sockets.size() < count) {
                sockets.add(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
            }
            return sockets.stream().mapToInt(ServerSocket::getLocalPort).toArray();
        } finally {
            for (ServerSocket socket : sockets) {
                socket.close();
            }
        }
    }

    @Override
    public void close() {
        remove();
        Runtime.getRuntime().removeShutdownHook(shutdownHook);
    }

    /** The data stays. */
    synchronized void stop() {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroy();
        try {
            process.waitFor(STOP_LIMIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    private synchronized void remove() {
        stop();
        try {
            folder.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
