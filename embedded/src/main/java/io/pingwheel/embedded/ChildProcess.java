package io.pingwheel.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.regex.Pattern;

/** One run of a program, with a thread that copies its output to the log and watches for readiness and fatal errors. */
final class ChildProcess {
    // Both servers print this only once their data is recovered. Unlike a probe of the port, the line cannot come from
    // another program that took the port first.
    private static final Pattern READY =
            Pattern.compile("(LOG:  database system is r| \\* R)eady to accept connections$");
    private static final Pattern PORT_TAKEN = Pattern.compile("Address (already )?in use");

    // PostgreSQL prints hints after the cause of its exit, so the cause is picked out. Redis's last line is the cause.
    private static final Pattern FATAL = Pattern.compile("FATAL: |PANIC: |initdb: error: ");
    private static final int QUOTE_CHARS_MAX = 400;

    private final Process process;
    private final Thread reader;
    private final CountDownLatch readyOrEnded = new CountDownLatch(1);
    private volatile boolean ready;
    private volatile boolean portTaken;
    private volatile String lastLine = "no output";
    private volatile String fatalLine = "";

    private ChildProcess(Process process, ChildLog log) {
        this.process = process;
        this.reader = new Thread(() -> read(log), "embedded-log-" + process.pid());
        reader.setDaemon(true);
    }

    static ChildProcess start(List<String> command, Path directory, String input, ChildLog log) throws IOException {
        ChildProcess child =
                new ChildProcess(ProcessTools.detached(command, directory).start(), log);
        child.reader.start();
        try (OutputStream stdin = child.process.getOutputStream()) {
            stdin.write(input.getBytes(UTF_8));
        } catch (IOException e) {
            // It has died already; its status and its output tell why.
            log.append("Could not write to the program's input: " + e.getMessage());
        }
        return child;
    }

    Process process() {
        return process;
    }

    /** Waits until the program is ready or has ended, and returns false if the time runs out first. */
    boolean awaitStart(Duration time) throws InterruptedException {
        return readyOrEnded.await(time.toMillis(), MILLISECONDS);
    }

    /** Unlike {@link Process#destroyForcibly}, leaves the output open to be read to its end. */
    void kill() {
        process.toHandle().destroyForcibly();
    }

    boolean isReady() {
        return ready;
    }

    boolean foundPortTaken() {
        return portTaken;
    }

    /** The line of output that best explains why the program ended. */
    String causeOfExit() throws InterruptedException {
        SECONDS.timedJoin(reader, 1);
        String line = fatalLine.isEmpty() ? lastLine : fatalLine;
        return line.substring(0, Math.min(line.length(), QUOTE_CHARS_MAX));
    }

    private void read(ChildLog log) {
        try (BufferedReader output = process.inputReader(UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                if (!line.isBlank()) {
                    log.append(line);
                    watch(line.strip());
                }
            }
        } catch (IOException e) {
            log.append("Could not read the program's output: " + e.getMessage());
        } finally {
            readyOrEnded.countDown();
        }
    }

    private void watch(String line) {
        lastLine = line;
        if (ready) {
            return;
        }
        if (READY.matcher(line).find()) {
            ready = true;
            readyOrEnded.countDown();
        } else if (PORT_TAKEN.matcher(line).find()) {
            portTaken = true;
            fatalLine = line;
        } else if (!portTaken && FATAL.matcher(line).find()) {
            fatalLine = line;
        }
    }
}
