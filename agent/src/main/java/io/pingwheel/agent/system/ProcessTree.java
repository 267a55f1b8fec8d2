package io.pingwheel.agent.system;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/**
 * A process with all that it starts. A process whose parent has ended no longer counts as a descendant, so each one also inherits
 * a mark in its environment, by which it can be found on Linux.
 */
public final class ProcessTree {
    private static final String MARKS = "PINGWHEEL_AGENT_RUNS";
    private static final long POLL_MS = 20;
    private static final int KILL_ROUNDS_MAX = 50;

    private final Process root;
    private final String mark;

    private ProcessTree(Process root, String mark) {
        this.root = root;
        this.mark = mark;
    }

    /** The builder gives the folder and the streams. */
    public static ProcessTree start(ProcessBuilder builder, List<byte[]> command) throws IOException {
        String mark = Long.toHexString(ThreadLocalRandom.current().nextLong() | Long.MIN_VALUE);
        // An agent may run under another, whose mark must stay.
        String outer = builder.environment().get(MARKS);
        builder.environment()
                .put(MARKS, outer == null ? mark : outer.concat(",").concat(mark));
        return new ProcessTree(builder.command(Arguments.inAscii(command)).start(), mark);
    }

    /** The status that a shell gives for a command that could not be started. */
    public static int statusOf(IOException startFailure) {
        return reasonOf(startFailure).contains("No such file") ? 127 : 126;
    }

    public static String reasonOf(IOException startFailure) {
        Throwable cause = Objects.requireNonNullElse(startFailure.getCause(), startFailure);
        // Java 17 and 25 each wrap the system's words in their own way.
        return String.valueOf(cause.getMessage())
                .replaceFirst("^error=\\d+, (.*)|.*error: \\d+ \\((.*)\\)\\s*", "$1$2");
    }

    public Process root() {
        return root;
    }

    /** Asks every process to end, and kills those that have not after that long. */
    public void end(Duration killAfter) throws InterruptedException {
        Set<ProcessHandle> members = members(Set.of(root.toHandle()));
        members.forEach(ProcessHandle::destroy);
        long startNanos = System.nanoTime();
        while (members.stream().anyMatch(ProcessTree::runs) && System.nanoTime() - startNanos < killAfter.toNanos()) {
            Thread.sleep(POLL_MS);
        }
        // A process may start another between the search and its death.
        for (int round = 0; round < KILL_ROUNDS_MAX && !members.isEmpty(); round++) {
            members = members(members);
            members.forEach(ProcessHandle::destroyForcibly);
            Thread.sleep(POLL_MS);
        }
    }

    private Set<ProcessHandle> members(Set<ProcessHandle> known) {
        Set<ProcessHandle> members = new LinkedHashSet<>();
        Stream.concat(known.stream(), ProcessHandle.allProcesses().filter(this::isMarked))
                .forEach(process -> {
                    if (members.add(process) && process.isAlive()) {
                        process.descendants().forEach(members::add);
                    }
                });
        members.removeIf(process -> !runs(process));
        return members;
    }

    private boolean isMarked(ProcessHandle process) {
        return procFile(process, "environ").contains(mark);
    }

    /** A zombie counts as alive, and stays one in a container whose first process reaps nothing. */
    private static boolean runs(ProcessHandle process) {
        String stat = procFile(process, "stat");
        return process.isAlive() && !stat.startsWith(") Z", stat.lastIndexOf(')'));
    }

    static String procFile(ProcessHandle process, String name) {
        try {
            return Files.readString(Path.of("/proc", Long.toString(process.pid()), name), StandardCharsets.ISO_8859_1);
        } catch (IOException goneOrNotOurs) {
            return "";
        }
    }
}
