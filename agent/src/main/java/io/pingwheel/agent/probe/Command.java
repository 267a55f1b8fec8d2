package io.pingwheel.agent.probe;

import io.pingwheel.agent.http.Pings;
import io.pingwheel.agent.system.Arguments;
import io.pingwheel.agent.system.ProcessTree;
import io.pingwheel.agent.system.Pump;
import io.pingwheel.agent.system.Tail;
import io.pingwheel.agent.system.Threads;
import io.pingwheel.core.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A program with its arguments, which passes if it exits with 0. */
public record Command(List<String> words, Path folder) implements ProbeAction {
    private static final Duration KILL_AFTER = Duration.ofSeconds(1);
    private static final int LIST_BYTES_MAX = 1 << 20;

    /** The third argument names the script in the shell's messages, so that further ones become {@code $1} and on. */
    public static Command shell(List<String> shell, String script, Path folder) {
        return new Command(shell, folder).with(List.of("-c", script, shell.get(0)));
    }

    public Command with(List<String> arguments) {
        return new Command(Stream.concat(words.stream(), arguments.stream()).toList(), folder);
    }

    @Override
    public ProbeAttempt run(Context context) throws InterruptedException {
        return run(context.timeout(), "");
    }

    public ProbeAttempt run(Duration timeout, String input) throws InterruptedException {
        Tail output = new Tail(Pings.BODY_BYTES_SAFE);
        String reason = execute(timeout, input, output, output);
        return reason.isEmpty() ? ProbeAttempt.passed(output.text()) : ProbeAttempt.failed(reason, output.text());
    }

    /** Runs a command whose standard output is data. It gives all of that output, or a failure with what the command printed. */
    ProbeAttempt list(Duration timeout) throws InterruptedException {
        Tail data = new Tail(LIST_BYTES_MAX + 8);
        Tail errors = new Tail(Pings.BODY_BYTES_SAFE);
        String reason = execute(timeout, "", data, errors);
        if (data.last(Integer.MAX_VALUE).length > LIST_BYTES_MAX) {
            return ProbeAttempt.failed("it printed more than 1 MB", errors.text());
        }
        return reason.isEmpty()
                ? ProbeAttempt.passed(data.text())
                : ProbeAttempt.failed(reason, Pings.end(data.text() + errors.text(), Pings.BODY_BYTES_SAFE));
    }

    /** Returns why the command failed, or an empty text if it passed. */
    private String execute(Duration timeout, String input, Tail output, Tail errors) throws InterruptedException {
        ProcessTree tree;
        try {
            tree = ProcessTree.start(
                    new ProcessBuilder().directory(folder.toFile()).redirectErrorStream(output.equals(errors)),
                    Arguments.inUtf8(words));
        } catch (IOException e) {
            return words.get(0) + " cannot be started: " + ProcessTree.reasonOf(e);
        }
        Process process = tree.root();
        List<Pump> pumps =
                List.of(new Pump(process.getInputStream(), output), new Pump(process.getErrorStream(), errors));
        Threads.start(() -> feed(process, input));
        boolean ended = false;
        try {
            ended = process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } finally {
            if (!ended) {
                tree.end(KILL_AFTER);
            }
        }
        for (Pump pump : pumps) {
            pump.finish();
        }
        if (!ended) {
            return "timed out after " + Words.duration(timeout.toMillis());
        }
        return process.exitValue() == 0 ? "" : "exit status " + process.exitValue();
    }

    private static void feed(Process process, String input) {
        try (OutputStream stream = process.getOutputStream()) {
            stream.write(input.getBytes(StandardCharsets.UTF_8));
        } catch (IOException unread) {
            // A program need not read its input.
        }
    }
}
