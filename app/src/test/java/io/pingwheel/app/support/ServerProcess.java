package io.pingwheel.app.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.embedded.support.Signals;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Client;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The packaged jar, running as a process of its own. Only integration tests have the jar. */
public final class ServerProcess implements AutoCloseable {
    private final Process process;
    private final Path output;
    private final Map<Setting, String> settings;
    private final Set<ProcessHandle> children = new HashSet<>();

    private ServerProcess(Path folder, Map<Setting, String> settings, List<String> arguments) throws IOException {
        this.settings = settings;
        output = Files.createTempFile(folder, "output", ".log");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx256m",
                "-jar",
                System.getProperty("pingwheel.jar")));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("PINGWHEEL_"));
        settings.forEach((setting, value) -> builder.environment().put(setting.variable(), value));
        process = builder.start();
    }

    /** Runs a command in the folder, with the settings as variables. It does not wait. */
    public static ServerProcess launch(Path folder, Map<Setting, String> settings, String... arguments) {
        try {
            return new ServerProcess(folder, settings, List.of(arguments));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static ServerProcess serve(Path folder, Map<Setting, String> settings) {
        return launch(folder, settings, "serve").awaitReady();
    }

    public ServerProcess awaitReady() {
        Waits.until(() -> assertThat(!process.isAlive() || output().contains("Pingwheel is ready"))
                .isTrue());
        assertThat(process.isAlive()).as("alive after printing:%n%s", output()).isTrue();
        process.descendants().forEach(children::add);
        return this;
    }

    public Client client() {
        return new Client("http://127.0.0.1:" + settings.get(Setting.HTTP_PORT), TestServer.API_KEY);
    }

    public String output() {
        try {
            return new String(Files.readAllBytes(output), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The processes that it had started by the time it was ready. */
    public Set<ProcessHandle> children() {
        return children;
    }

    /** Sends a signal such as {@code STOP}. */
    public void signal(String name) {
        Signals.send(process.pid(), name);
    }

    public void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    public int awaitExit() {
        Waits.until(() -> assertThat(process.isAlive())
                .as("alive after printing:%n%s", output())
                .isFalse());
        return process.exitValue();
    }

    /** Asks it to stop, and waits until it has. */
    @Override
    public void close() {
        process.destroy();
        try {
            awaitExit();
        } finally {
            process.destroyForcibly();
        }
    }
}
