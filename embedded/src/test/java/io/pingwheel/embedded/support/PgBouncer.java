package io.pingwheel.embedded.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/**
 * The real PgBouncer on loopback, with its defaults but for the settings given. Without the program a test is skipped, and
 * {@code -Dpgbouncer.required=true} makes that a failure.
 */
public final class PgBouncer implements AutoCloseable {
    private final Path program = findProgram();
    private final int port = FreePorts.next();
    private final URI target;
    private final Path folder;
    private final Process process;

    /** Each setting is a line of pgbouncer.ini. */
    public PgBouncer(Path parent, String databaseUrl, String... settings) throws IOException {
        target = URI.create(databaseUrl);
        folder = Files.createTempDirectory(parent, "pgbouncer");
        Files.writeString(folder.resolve("users"), '"' + target.getUserInfo().replaceFirst(":", "\" \"") + "\"\n");
        configure(settings);
        // It refuses to run as root.
        Stream<String> prefix =
                System.getProperty("user.name").equals("root") ? Stream.of("unshare", "-U") : Stream.of();
        process = new ProcessBuilder(Stream.concat(prefix, Stream.of(program.toString(), "pgbouncer.ini"))
                        .toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        Waits.until(() -> assertThat(folder.resolve("log")).content().contains("process up"));
    }

    public String url() {
        return "postgres://" + target.getUserInfo() + "@127.0.0.1:" + port + target.getPath();
    }

    public void reload(String... settings) throws IOException {
        configure(settings);
        Signals.send(process.pid(), "HUP");
        Waits.until(() -> assertThat(folder.resolve("log")).content().contains("re-reading config"));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private void configure(String... settings) throws IOException {
        Files.writeString(
                folder.resolve("pgbouncer.ini"),
                """
                [databases]
                * = host=%s port=%d
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %d
                unix_socket_dir =
                auth_type = scram-sha-256
                auth_file = users
                %s
                """
                        .formatted(target.getHost(), target.getPort(), port, String.join("\n", settings)));
    }

    private static Path findProgram() {
        // Debian puts it where only root's PATH looks.
        Optional<Path> found = Stream.concat(
                        Arrays.stream(System.getenv("PATH").split(File.pathSeparator)), Stream.of("/usr/sbin"))
                .map(directory -> Path.of(directory, "pgbouncer"))
                .filter(Files::isExecutable)
                .findFirst();
        if (found.isEmpty()) {
            String missing = "the tests against the real PgBouncer need pgbouncer on the PATH";
            assertThat(Boolean.getBoolean("pgbouncer.required")).as(missing).isFalse();
            System.err.println("Skipped: " + missing);
            Assumptions.abort(missing);
        }
        return found.orElseThrow();
    }
}
