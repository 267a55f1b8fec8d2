package io.pingwheel.agent;

import io.pingwheel.agent.format.Lengths;
import io.pingwheel.agent.http.Delivery;
import io.pingwheel.agent.http.Url;
import io.pingwheel.agent.job.Job;
import io.pingwheel.agent.job.RunPings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pingwheel-agent run}. */
@Command(
        name = "run",
        description = "Runs a command, and pings its start, its exit status and the end of its output.",
        customSynopsis = "pingwheel-agent run [OPTIONS] PING_URL -- COMMAND...",
        sortOptions = false)
final class RunCommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "PING_URL", description = "The check's ping URL.")
    String url = "";

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "COMMAND", description = "The program and its arguments.")
    List<String> command = new ArrayList<>();

    @Option(
            names = {"-t", "--timeout"},
            paramLabel = "DURATION",
            description = "Ends the command with all that it started, and exits with 124.")
    @Nullable
    String timeout;

    @Option(
            names = {"-q", "--quiet"},
            description = "Prints the command's output only if it fails.")
    boolean quiet;

    @Option(names = "--no-output", description = "Sends none of the output.")
    boolean noOutput;

    @Option(names = "--success-only", description = "Sends neither the start nor a failure.")
    boolean successOnly;

    @Option(names = "--ping-timeout", paramLabel = "DURATION", description = "How long a ping is tried. Default: 10s.")
    @Nullable
    String pingTimeout;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    @Override
    public Integer call() throws InterruptedException {
        CommandSpec self = Objects.requireNonNull(spec);
        Values values = new Values(self);
        List<String> given = self.commandLine().getParseResult().originalArgs();
        if (!given.subList(given.size() - command.size(), given.size()).equals(command)) {
            throw values.mistake("put -- before the command, so that its options stay its own");
        }
        Delivery delivery = new Delivery(
                values.find("--ping-timeout", pingTimeout, Lengths::positive).orElse(Delivery.USUAL.timeout()),
                Integer.MAX_VALUE);
        RunPings pings = new RunPings(values.read("PING_URL", url, Url::parse), delivery, successOnly);
        return new Job(
                        command,
                        new Job.Options(values.find("--timeout", timeout, Lengths::positive), quiet, !noOutput),
                        pings)
                .run();
    }
}
