package io.pingwheel.agent.job;

import io.pingwheel.agent.system.Arguments;
import io.pingwheel.agent.system.ProcessTree;
import io.pingwheel.agent.system.Pump;
import io.pingwheel.agent.system.SignalRelay;
import io.pingwheel.agent.system.Tail;
import io.pingwheel.agent.system.Terminal;
import io.pingwheel.core.Millis;
import io.pingwheel.core.Words;
import io.pingwheel.core.ping.BodyKeeper;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Runs a command as if the agent were not there, and reports how it went. */
public final class Job {
    /** This is the status that timeout(1) exits with. */
    private static final int TIMED_OUT = 124;

    private static final Duration KILL_AFTER = Duration.ofSeconds(5);

    private final List<String> command;
    private final Options options;
    private final RunPings pings;
    private final Tail tail = new Tail(BodyKeeper.BYTES_MAX);
    private final SignalRelay signals = new SignalRelay();
    private final List<HeldOutput> held = new ArrayList<>();
    private String remark = "";

    /** How the job is run. */
    public record Options(Optional<Duration> timeout, boolean quiet, boolean uploadsOutput) {}

    public Job(List<String> command, Options options, RunPings pings) {
        this.command = command;
        this.options = options;
        this.pings = pings;
    }

    /** Returns the job's exit status. */
    public int run() throws InterruptedException {
        signals.install();
        int status = execute();
        signals.ended(status);
        try {
            for (HeldOutput output : status == 0 ? List.<HeldOutput>of() : held) {
                output.release();
            }
        } catch (IOException e) {
            Terminal.warn("the job's output cannot be written: " + e.getMessage());
        }
        // The next program of a pipeline need not wait for the ping.
        System.out.close();
        String output = options.uploadsOutput() ? tail.text() : "";
        if (!remark.isEmpty()) {
            Terminal.warn(remark);
            output += (output.isEmpty() || output.endsWith("\n") ? "" : "\n") + "pingwheel-agent: " + remark + "\n";
        }
        pings.end(status, output);
        return status;
    }

    private int execute() throws InterruptedException {
        boolean listens = options.quiet() || options.uploadsOutput();
        // If both streams go to one place, as with 2>&1 or under cron, a single pipe keeps their order.
        boolean merged = listens && isSameFile("/dev/fd/1", "/dev/fd/2");
        ProcessBuilder builder = new ProcessBuilder().inheritIO().redirectErrorStream(merged);
        if (listens) {
            builder.redirectOutput(Redirect.PIPE).redirectError(Redirect.PIPE);
        }
        ProcessTree tree;
        try {
            tree = ProcessTree.start(builder, Arguments.asGiven(command));
        } catch (IOException e) {
            signals.started(Optional.empty());
            pings.start();
            remark = command.get(0) + " cannot be started: " + ProcessTree.reasonOf(e);
            return ProcessTree.statusOf(e);
        }
        Process process = tree.root();
        signals.started(Optional.of(process));
        pings.start();
        List<Pump> pumps = List.of(
                pump(process.getInputStream(), FileDescriptor.out), pump(process.getErrorStream(), FileDescriptor.err));
        int status = waitFor(tree);
        for (Pump pump : pumps) {
            pump.finish();
        }
        return status;
    }

    private int waitFor(ProcessTree tree) throws InterruptedException {
        long timeoutMs = options.timeout().map(Duration::toMillis).orElse(Millis.NONE);
        if (timeoutMs == Millis.NONE || tree.root().waitFor(timeoutMs, TimeUnit.MILLISECONDS)) {
            return tree.root().waitFor();
        }
        tree.end(KILL_AFTER);
        remark = "the job timed out after " + Words.duration(timeoutMs);
        return TIMED_OUT;
    }

    private Pump pump(InputStream from, FileDescriptor to) {
        OutputStream target = new FileOutputStream(to);
        if (!options.quiet()) {
            return new Pump(from, tail, target);
        }
        HeldOutput output = new HeldOutput(target);
        held.add(output);
        return new Pump(from, tail, output);
    }

    private static boolean isSameFile(String one, String other) {
        try {
            return Files.isSameFile(Path.of(one), Path.of(other));
        } catch (IOException closed) {
            return false;
        }
    }
}
