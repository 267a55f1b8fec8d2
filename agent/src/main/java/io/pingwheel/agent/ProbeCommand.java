package io.pingwheel.agent;

import io.pingwheel.agent.format.DurationValues;
import io.pingwheel.agent.http.Request;
import io.pingwheel.agent.http.Url;
import io.pingwheel.agent.probe.BodyRule;
import io.pingwheel.agent.probe.HttpProbe;
import io.pingwheel.agent.probe.ProbeAttempt;
import io.pingwheel.agent.system.Terminal;
import io.pingwheel.core.net.StatusCodes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pingwheel-agent probe}. */
@Command(
        name = "probe",
        description = "Requests a URL once, and exits with 0 if the reply is as expected, else with 1.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class ProbeCommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    @Parameters(paramLabel = "URL", description = "What to request.")
    String url = "";

    @Option(
            names = {"-s", "--status"},
            paramLabel = "CODES",
            description = "Accepted statuses, such as 200,401 or 200-399. Default: 2xx.")
    List<String> statuses = new ArrayList<>();

    @Option(names = "--contains", paramLabel = "TEXT", description = "Text that the body must have.")
    List<String> contains = new ArrayList<>();

    @Option(names = "--matches", paramLabel = "PATTERN", description = "A regular expression that the body must match.")
    List<String> matches = new ArrayList<>();

    @Option(names = "--not-matches", paramLabel = "PATTERN", description = "One that it must not match.")
    List<String> notMatches = new ArrayList<>();

    @Option(
            names = {"-t", "--timeout"},
            paramLabel = "DURATION",
            description = "For the whole probe. Default: 10s.")
    String timeout = "10s";

    @Option(
            names = {"-H", "--header"},
            paramLabel = "'NAME: VALUE'",
            description = "A header to send.")
    List<String> headers = new ArrayList<>();

    @Option(
            names = {"-X", "--method"},
            paramLabel = "METHOD",
            description = "Default: GET.")
    String method = "GET";

    @Option(names = "--retries", paramLabel = "N", description = "Further tries when no reply comes. Default: 0.")
    @Nullable
    Integer retries;

    @Option(
            names = {"-k", "--insecure"},
            description = "Takes any certificate.")
    boolean insecure;

    @Option(
            names = {"-p", "--print"},
            description = "Prints the body.")
    boolean print;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    @Override
    public Integer call() throws InterruptedException {
        OptionValues values = new OptionValues(Objects.requireNonNull(spec));
        List<BodyRule> rules =
                new ArrayList<>(contains.stream().map(BodyRule::containing).toList());
        matches.forEach(pattern -> rules.add(values.read("--matches", pattern, text -> BodyRule.matching(text, true))));
        notMatches.forEach(
                pattern -> rules.add(values.read("--not-matches", pattern, text -> BodyRule.matching(text, false))));
        Map<String, String> sent = new LinkedHashMap<>();
        for (String header : headers) {
            String[] parts = header.split(":", 2);
            if (parts.length < 2) {
                throw values.mistake("--header must read 'Name: value'");
            }
            sent.put(parts[0].strip(), parts[1].strip());
        }
        Url target = values.read("URL", url, Url::parse);
        Request request = values.read(
                "the request", method, name -> new Request(name.toUpperCase(Locale.ROOT), target, sent, "", insecure));
        StatusCodes accepted = statuses.isEmpty()
                ? StatusCodes.SUCCESSFUL
                : values.<String, StatusCodes>read("--status", String.join(",", statuses), StatusCodes::parse);
        ProbeAttempt attempt = new HttpProbe(
                        request,
                        accepted,
                        rules,
                        values.count("--retries", retries, 0, 100).orElse(0),
                        print)
                .run(values.read("--timeout", timeout, DurationValues::positive));
        if (!attempt.output().isEmpty()) {
            Terminal.print(attempt.output().stripTrailing());
        }
        if (!attempt.hasPassed()) {
            Terminal.warn(attempt.reason());
        }
        return attempt.hasPassed() ? 0 : 1;
    }
}
