package io.pingwheel.agent;

import io.pingwheel.agent.format.DurationValues;
import io.pingwheel.agent.http.Delivery;
import io.pingwheel.agent.http.Url;
import io.pingwheel.agent.job.Job;
import io.pingwheel.agent.job.RunPings;
import io.pingwheel.agent.system.Terminal;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * {@code pingwheel-agent run}. It reads its few options itself, since loading picocli would double the time that a
 * job waits.
 */
final class RunCommand {
    static final String SUMMARY = "Runs a command, and pings its start, its exit status and the end of its output.";
    private static final String OPTIONS =
            """
              -t, --timeout DURATION       Ends the command with all that it started, and exits with 124.
              -q, --quiet                  Prints the command's output only if it fails.
                  --no-output              Sends none of the output.
                  --success-only           Sends neither the start nor a failure.
                  --ping-timeout DURATION  How long a ping is tried. Default: 10s.
              -h, --help                   Shows this help.""";

    private final Deque<String> rest;
    private Optional<Url> url = Optional.empty();
    private Optional<Duration> timeout = Optional.empty();
    private Duration pingTimeout = Delivery.DEFAULT.timeout();
    private boolean quiet;
    private boolean uploadsOutput = true;
    private boolean successOnly;
    private boolean help;

    private RunCommand(List<String> arguments) {
        rest = new ArrayDeque<>(arguments);
    }

    static int execute(List<String> arguments) throws InterruptedException {
        RunCommand run = new RunCommand(arguments);
        try {
            run.read();
        } catch (IllegalArgumentException e) {
            Terminal.warn(e.getMessage() + " (see pingwheel-agent run --help)");
            return Main.USAGE;
        }
        if (run.help) {
            Terminal.print("Usage: pingwheel-agent run [OPTIONS] PING_URL -- COMMAND...\n" + SUMMARY + "\n" + OPTIONS);
            return 0;
        }
        RunPings pings =
                new RunPings(run.url.orElseThrow(), new Delivery(run.pingTimeout, Integer.MAX_VALUE), run.successOnly);
        return new Job(List.copyOf(run.rest), new Job.Options(run.timeout, run.quiet, run.uploadsOutput), pings).run();
    }

    /** Reads all but the job's command, which starts after {@code --} or at the first word after the URL that is no option. */
    private void read() {
        while (!rest.isEmpty() && (url.isEmpty() || rest.getFirst().startsWith("-"))) {
            String word = rest.removeFirst();
            if (word.equals("--")) {
                break;
            }
            if (word.startsWith("-")) {
                readOption(word.split("=", 2));
            } else {
                url = Optional.of(Url.parse(word));
            }
        }
        if (!help && (url.isEmpty() || rest.isEmpty())) {
            throw new IllegalArgumentException("give a ping URL, then -- and a command");
        }
    }

    private void readOption(String[] nameAndValue) {
        switch (nameAndValue[0]) {
            case "-t", "--timeout" -> timeout = Optional.of(duration(nameAndValue));
            case "--ping-timeout" -> pingTimeout = duration(nameAndValue);
            case "-q", "--quiet" -> quiet = flag(nameAndValue);
            case "--no-output" -> uploadsOutput = !flag(nameAndValue);
            case "--success-only" -> successOnly = flag(nameAndValue);
            case "-h", "--help" -> help = true;
            default -> throw new IllegalArgumentException("unknown option " + nameAndValue[0]);
        }
    }

    private static boolean flag(String[] nameAndValue) {
        if (nameAndValue.length > 1) {
            throw new IllegalArgumentException(nameAndValue[0] + " takes no value");
        }
        return true;
    }

    private Duration duration(String[] nameAndValue) {
        try {
            return DurationValues.positive(
                    nameAndValue.length > 1 ? nameAndValue[1] : Objects.requireNonNullElse(rest.pollFirst(), ""));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(nameAndValue[0] + ": " + e.getMessage(), e);
        }
    }
}
