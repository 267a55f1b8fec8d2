package io.pingwheel.notifier.kinds.ntfy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/**
 * The real ntfy server on loopback. It reads only the settings given here, so it has no upstream server and no Firebase.
 * Without {@code ntfy} on the PATH a test is skipped, and {@code -Dntfy.required=true} makes that a failure.
 */
final class NtfyServer implements AutoCloseable {
    /** The password of every user that is added. */
    static final String PASSWORD = "horse";

    private final Path program = findProgram();
    private final Path settings;
    private final int port;
    private final Process process;

    /** Each setting is a line of ntfy's server.yml. */
    NtfyServer(Path directory, String... extraSettings) throws IOException, InterruptedException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        List<String> lines = new ArrayList<>(
                List.of("listen-http: 127.0.0.1:" + port, "auth-file: " + directory.resolve("users.db")));
        lines.addAll(List.of(extraSettings));
        settings = Files.write(directory.resolve("server.yml"), lines);
        Path log = directory.resolve("ntfy.log");
        process = command("serve").redirectOutput(log.toFile()).start();
        try {
            while (!isListening()) {
                assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
                Thread.sleep(20);
            }
        } catch (IOException | InterruptedException e) {
            close();
            throw e;
        }
    }

    String url() {
        return "http://127.0.0.1:" + port;
    }

    /** Runs one of ntfy's commands for users and tokens, and gives what it printed. */
    String run(String... arguments) throws IOException, InterruptedException {
        Process run = command(arguments).start();
        String printed = new String(run.getInputStream().readAllBytes(), UTF_8);
        assertThat(run.waitFor()).as(printed).isZero();
        return printed;
    }

    /** What a subscriber to the topic gets, oldest first. */
    List<JsonObject> messages(String topic) throws IOException {
        try (InputStream lines = URI.create(url() + "/" + topic + "/json?poll=1")
                .toURL()
                .openConnection(Proxy.NO_PROXY)
                .getInputStream()) {
            return new String(lines.readAllBytes(), UTF_8)
                    .lines()
                    .map(JsonObject::new)
                    .toList();
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private ProcessBuilder command(String... arguments) {
        ProcessBuilder builder = new ProcessBuilder(program.toString()).redirectErrorStream(true);
        builder.command().addAll(List.of(arguments));
        builder.environment().keySet().removeIf(name -> name.startsWith("NTFY_"));
        builder.environment().put("NTFY_CONFIG_FILE", settings.toString());
        builder.environment().put("NTFY_PASSWORD", PASSWORD);
        return builder;
    }

    private boolean isListening() throws IOException {
        try {
            new Socket(InetAddress.getLoopbackAddress(), port).close();
            return true;
        } catch (ConnectException e) {
            return false;
        }
    }

    private static Path findProgram() {
        Optional<Path> found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(directory -> Path.of(directory, "ntfy"))
                .filter(Files::isExecutable)
                .findFirst();
        if (found.isEmpty()) {
            String missing = "the tests against the real ntfy server need ntfy on the PATH";
            assertThat(Boolean.getBoolean("ntfy.required")).as(missing).isFalse();
            System.err.println("Skipped: " + missing);
            Assumptions.abort(missing);
        }
        return found.orElseThrow();
    }
}
