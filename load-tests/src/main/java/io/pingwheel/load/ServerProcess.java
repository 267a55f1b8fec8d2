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

    private final Process process;
    private final Scratch folder;
    private final Map<String, String> settings;
    private final Thread shutdownHook = new Thread(this::stop);

    private ServerProcess(Process process, Scratch folder, Map<String, String> settings) {
        this.settings = settings;
        this.process = process;
        this.folder = folder;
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

        ServerProcess server = new ServerProcess(builder.start(), folder, settings);
        Runtime.getRuntime().addShutdownHook(server.shutdownHook);
        Http http = new Http(baseUrl);
        if (!Poll.until(START_LIMIT, () -> !server.process.isAlive() || http.isReady()) || !server.process.isAlive()) {
            server.close();
            throw new BenchmarkFailure("the server did not become ready:\n" + Files.readString(log));
        }
        return server;
    }

    int smtpPort() {
        return Integer.parseInt(settings.getOrDefault("PINGWHEEL_SMTP_PORT", "2525"));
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
        stop();
        Runtime.getRuntime().removeShutdownHook(shutdownHook);
    }

    private synchronized void stop() {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroy();
        try {
            process.waitFor(STOP_LIMIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        try {
            folder.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
