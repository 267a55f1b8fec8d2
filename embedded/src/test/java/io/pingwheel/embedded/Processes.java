package io.pingwheel.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What the operating system says about processes. */
final class Processes {
    private Processes() {}

    static List<ProcessHandle> runningFrom(Path folder) {
        return ProcessHandle.allProcesses()
                .filter(process -> process.info().command().orElse("").startsWith(folder + "/"))
                .toList();
    }

    static long groupOf(long pid) throws IOException {
        return Long.parseLong(ps("pgid", pid));
    }

    static String commandLineOf(long pid) throws IOException {
        return ps("args", pid);
    }

    static void kill(long pid) {
        ProcessHandle.of(pid).orElseThrow().destroyForcibly();
    }

    private static String ps(String column, long pid) throws IOException {
        Process ps = new ProcessBuilder("ps", "-ww", "-o", column + "=", "-p", Long.toString(pid)).start();
        return new String(ps.getInputStream().readAllBytes(), UTF_8).strip();
    }
}
