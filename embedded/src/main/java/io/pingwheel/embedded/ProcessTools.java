package io.pingwheel.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Does what Java's process API cannot. Each prefix execs the command after it, so the child's pid is the server's. */
final class ProcessTools {
    private static final Logger LOG = LoggerFactory.getLogger(ProcessTools.class);
    private static final String SEARCH_PATH = "/usr/bin:/bin:" + System.getenv().getOrDefault("PATH", "");

    private ProcessTools() {}

    /**
     * A command in a session of its own, out of reach of the terminal's Ctrl-C and hang-up: Pingwheel still needs its
     * databases while it drains. It sees none of our environment, which holds secrets and perhaps PG* variables.
     */
    static ProcessBuilder detached(List<String> command, Path directory) {
        List<String> line = new ArrayList<>(
                sessionBySetsid().or(ProcessTools::sessionByPerl).orElseGet(ProcessTools::sameSession));
        line.addAll(command);
        ProcessBuilder builder =
                new ProcessBuilder(line).directory(directory.toFile()).redirectErrorStream(true);
        builder.environment().clear();
        builder.environment().put("PATH", SEARCH_PATH);
        builder.environment().put("LC_ALL", "C");
        builder.environment().put("TZ", "UTC");
        return builder;
    }

    static Optional<List<String>> sessionBySetsid() {
        return find("setsid").map(List::of);
    }

    /** For macOS, which has Perl but no setsid command. */
    static Optional<List<String>> sessionByPerl() {
        String script = "POSIX::setsid(); exec { $ARGV[0] } @ARGV or die \"$ARGV[0]: $!\\n\"";
        return find("perl").map(perl -> List.of(perl, "-MPOSIX", "-e", script, "--"));
    }

    /**
     * The prefix that lets PostgreSQL run, which it refuses to do as root. In a user namespace without a mapping, root
     * has no capabilities and appears as nobody, and so do its files.
     */
    static List<String> notAsRoot() throws IOException, InterruptedException {
        if (!run(find("id").orElse("id"), "-u").equals(Optional.of("0"))) {
            return List.of();
        }
        Optional<String> unshare = find("unshare");
        if (unshare.isEmpty() || run(unshare.get(), "-U", "/bin/sh", "-c", ":").isEmpty()) {
            throw ServerProduct.POSTGRES.failure(
                    "cannot run as root, and `unshare -U` does not work here", "Run Pingwheel as another user", null);
        }
        return List.of(unshare.get(), "-U");
    }

    /** Sends SIGINT, which both servers take as "save and stop now". After SIGTERM PostgreSQL waits for its clients. */
    static void interrupt(ProcessHandle process) throws IOException, InterruptedException {
        run("/bin/sh", "-c", "kill -s INT " + process.pid());
    }

    private static List<String> sameSession() {
        LOG.warn("Neither setsid nor perl is installed: Ctrl-C will stop the databases before Pingwheel has drained");
        return List.of();
    }

    /** The command's output, if it succeeds. */
    private static Optional<String> run(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        return process.waitFor() == 0 ? Optional.of(output) : Optional.empty();
    }

    private static Optional<String> find(String program) {
        return Arrays.stream(SEARCH_PATH.split(File.pathSeparator, -1))
                .filter(directory -> directory.startsWith("/"))
                .map(directory -> Path.of(directory, program))
                .filter(Files::isExecutable)
                .map(Path::toString)
                .findFirst();
    }
}
