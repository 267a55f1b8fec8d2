package io.pingwheel.agent;

import io.pingwheel.agent.format.Defaults;
import io.pingwheel.agent.format.DurationValues;
import io.pingwheel.agent.format.Formats;
import io.pingwheel.agent.format.Setup;
import io.pingwheel.agent.http.Url;
import io.pingwheel.agent.output.FailuresOnly;
import io.pingwheel.agent.output.InfluxOutput;
import io.pingwheel.agent.output.LogOutput;
import io.pingwheel.agent.output.ProjectOutput;
import io.pingwheel.agent.probe.Output;
import io.pingwheel.agent.probe.Policy;
import io.pingwheel.agent.probe.Probe;
import io.pingwheel.agent.probe.ProbeResult;
import io.pingwheel.agent.system.Terminal;
import io.pingwheel.agent.watch.Board;
import io.pingwheel.agent.watch.StatusFile;
import io.pingwheel.agent.watch.StatusServer;
import io.pingwheel.agent.watch.Watch;
import io.pingwheel.core.Text;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pingwheel-agent watch}. */
@Command(
        name = "watch",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Runs probes on their schedules. It reads its own YAML and the files "
                + "of Apgar, elb-instance-status, Chaperone, Spock and http-middleware.")
final class WatchCommand implements Callable<Integer> {
    private static final Path APGAR_FOLDER = Path.of("/var/lib/apgar");
    private static final long REFRESH_MS = 500;

    @Spec
    @Nullable
    CommandSpec spec;

    @Parameters(
            paramLabel = "PATH",
            description = "Files and folders of probes. None is needed for CHECK_URL_# variables.")
    List<Path> paths = new ArrayList<>();

    @Option(
            names = "--once",
            description = "Runs every probe now, prints a line for each, and exits with 1 if one failed.")
    boolean once;

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            description = "Serves /status and /metrics, and takes heartbeats.")
    @Nullable
    String listen;

    @Option(
            names = "--ping-url",
            paramLabel = "URL",
            description = "A ping URL up to the ping key; each probe creates its check. Or PINGWHEEL_PING_URL.")
    @Nullable
    String pingUrl;

    @Option(
            names = "--slug-prefix",
            paramLabel = "TEXT",
            description = "Starts each check's slug, to tell hosts with the same probes apart.")
    String slugPrefix = "";

    @Option(
            names = "--influx",
            paramLabel = "URL",
            description = "InfluxDB's write URL, or - for standard output. A token goes in INFLUX_TOKEN.")
    @Nullable
    String influx;

    @Option(names = "--status-file", paramLabel = "FILE", description = "Keeps '200 OK' or 'UNHEALTHY' there.")
    @Nullable
    Path statusFile;

    @Option(
            names = {"-q", "--quiet"},
            description = "Prints no line per result.")
    boolean quiet;

    @Option(names = "--interval", paramLabel = "DURATION", description = "For probes whose files give none.")
    @Nullable
    String interval;

    @Option(names = "--timeout", paramLabel = "DURATION", description = "For probes whose files give none.")
    @Nullable
    String timeout;

    @Option(names = "--jitter", paramLabel = "DURATION", description = "For probes whose files give none.")
    @Nullable
    String jitter;

    @Option(names = "--failure-threshold", paramLabel = "N", description = "For probes whose files give none.")
    @Nullable
    Integer failureThreshold;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    @Override
    public Integer call() throws InterruptedException {
        OptionValues values = new OptionValues(Objects.requireNonNull(spec));
        Defaults defaults = new Defaults(
                values.find("--interval", interval, DurationValues::interval),
                values.find("--timeout", timeout, DurationValues::positive),
                values.find("--jitter", jitter, DurationValues::orZero),
                values.count("--failure-threshold", failureThreshold, 1, Policy.THRESHOLD_MAX));
        List<Output> outputs = outputs(values);
        Board board = new Board(slugPrefix);
        Watch watch = new Watch(
                paths, sources -> complete(Formats.read(sources, defaults, System.getenv()), outputs, board), board);
        Runtime.getRuntime().addShutdownHook(new Thread(watch::close));
        List<Probe> probes = watch.load();
        if (once) {
            watch.runOnce(probes);
            return report(board.lines());
        }
        values.find("--listen", listen, WatchCommand::address).ifPresent(address -> serve(address, board, values));
        watch.start(probes);
        while (true) {
            Thread.sleep(REFRESH_MS);
            watch.refresh();
        }
    }

    private List<Output> outputs(OptionValues values) {
        List<Output> outputs = new ArrayList<>();
        values.find("--ping-url", pingUrl == null ? System.getenv("PINGWHEEL_PING_URL") : pingUrl, Url::parse)
                .ifPresent(base -> outputs.add(new ProjectOutput(base)));
        if ("-".equals(influx)) {
            outputs.add(new LogOutput(Optional.empty(), LogOutput.Format.INFLUX));
        } else {
            Map<String, String> headers = Optional.ofNullable(System.getenv("INFLUX_TOKEN"))
                    .map(token -> Map.of("Authorization", "Token " + token.strip()))
                    .orElse(Map.of());
            values.find("--influx", influx, Url::parse)
                    .ifPresent(url -> outputs.add(new InfluxOutput(url, Optional.empty(), headers, Map.of())));
        }
        return outputs;
    }

    /** Adds the outputs of the command line to those of the files. */
    private Setup complete(Setup setup, List<Output> given, Board board) {
        List<Output> outputs = new ArrayList<>(setup.outputs());
        outputs.addAll(given);
        boolean prints = outputs.stream()
                .map(output -> output instanceof FailuresOnly some ? some.output() : output)
                .anyMatch(
                        output -> output instanceof LogOutput log && log.file().isEmpty());
        if (!once && !quiet && !prints) {
            outputs.add(new LogOutput(Optional.empty(), LogOutput.Format.PRETTY));
        }
        if (statusFile != null || (setup.hasApgarScripts() && Files.isWritable(APGAR_FOLDER))) {
            outputs.add(new StatusFile(Objects.requireNonNullElse(statusFile, APGAR_FOLDER.resolve("status")), board));
        }
        return new Setup(
                once ? setup.probes().stream().map(Probe::withoutThreshold).toList() : setup.probes(),
                outputs,
                setup.hasApgarScripts(),
                setup.warnings());
    }

    private static int report(List<Board.Line> lines) {
        lines.forEach(line -> Terminal.print(line.toString()));
        List<ProbeResult> results =
                lines.stream().flatMap(line -> line.result().stream()).toList();
        results.stream()
                .filter(result -> !result.attempt().hasPassed())
                .forEach(result -> Terminal.warn(result.probe().name() + ": "
                        + Text.end(Text.readable(result.attempt().report()), 500)));
        return results.stream().anyMatch(ProbeResult::isUnhealthy) ? 1 : 0;
    }

    private static void serve(InetSocketAddress address, Board board, OptionValues values) {
        try {
            Terminal.warn("listening on " + address.getHostString() + ":" + new StatusServer(address, board).port());
        } catch (IOException e) {
            throw values.mistake("--listen: " + address.getHostString() + ":" + address.getPort() + " cannot be used: "
                    + e.getMessage());
        }
    }

    /** {@code :3000} means every interface, as in the tools that this replaces, and a port alone means loopback. */
    private static InetSocketAddress address(String text) {
        Matcher parts = Pattern.compile("(?:\\[?(.*?)]?:)?(\\d{1,5})").matcher(text.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException("it must read HOST:PORT");
        }
        String host = Objects.requireNonNullElse(parts.group(1), "127.0.0.1");
        int port = Integer.parseInt(parts.group(2));
        return host.isEmpty() ? new InetSocketAddress(port) : new InetSocketAddress(host, port);
    }
}
