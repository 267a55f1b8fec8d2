package io.pingwheel.ingest.http;

import io.pingwheel.core.Millis;
import io.pingwheel.core.Uuids;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.store.format.JobReport;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a ping's query says, in Healthchecks' dialect and CronOwl's.
 *
 * @param output what is stored as the body if the request has none
 */
record PingQuery(
        PathSignal pathSignal,
        @Nullable UUID runId,
        long durationMs,
        byte[] output,
        Optional<DeclaredSettings> create) {
    private static final PingQuery NONE =
            new PingQuery(PathSignal.SUCCESS, null, Millis.NONE, new byte[0], Optional.empty());

    /**
     * Matches a parameter to which a client appended its signal, as in {@code create=1/start}. A value with several slashes, such
     * as a path, is taken for real data.
     */
    private static final Pattern MISPLACED_SIGNAL =
            Pattern.compile("(?i)(?:[^/]*[^/=])?/+(start|fail|log|success|\\d+)/*");

    private static final Pattern ENDS_IN_SIGNAL = Pattern.compile("(?is).*/(start|fail|log|success)/*");

    private static final Set<String> ON = Set.of("", "1", "true", "yes");
    private static final Set<String> OFF = Set.of("0", "false", "no");

    /** Throws {@link PingRefusal} if the signal is unclear. A duration that cannot be read is only ignored. */
    static PingQuery parse(@Nullable String query) {
        if (query == null || query.isEmpty()) {
            return NONE;
        }
        Map<String, String> escaped = parameters(query);
        Function<String, Optional<String>> parameter =
                name -> Optional.ofNullable(escaped.get(name)).map(PercentDecoding::stripped);
        return new PingQuery(
                pathSignal(parameter),
                parameter.apply("rid").map(PingQuery::runId).orElse(null),
                JobReport.duration(parameter.apply("duration").orElse(""), 1),
                PercentDecoding.bytes(escaped.getOrDefault("output", "")),
                parameter.apply("create").filter("1"::equals).map(on -> DeclaredSettings.read(parameter)));
    }

    private static Map<String, String> parameters(String query) {
        Map<String, String> parameters = new HashMap<>();
        for (String part : query.replace("+", "%20").split("&", -1)) {
            if (part.startsWith("output=")) {
                parameters.put("output", part.substring("output=".length()));
                continue;
            }
            // A second ? comes from a client that added its parameters to a URL that had some.
            for (String pair : part.split("\\?", -1)) {
                String[] nameAndValue = pair.split("=", 2);
                String name = PercentDecoding.stripped(nameAndValue[0]);
                refuseMisplacedSignal(name, pair);
                parameters.put(name, nameAndValue.length == 1 ? "" : nameAndValue[1]);
            }
        }
        return parameters;
    }

    private static void refuseMisplacedSignal(String name, String pair) {
        boolean neverHasSlash = name.equals("create") || name.equals("duration");
        String text = PercentDecoding.stripped(neverHasSlash ? pair : pair.replaceAll("(?i)%2F", "_"));
        // Zones and schedules have slashes of their own, and a step such as 0/15 ends in a number.
        boolean misplaced = (name.equals("schedule") || name.equals("tz"))
                ? ENDS_IN_SIGNAL.matcher(text).matches()
                : MISPLACED_SIGNAL.matcher(text).matches();
        if (misplaced || (neverHasSlash && text.contains("/"))) {
            throw new PingRefusal(
                    400,
                    "invalid url format: the signal came after the query; put it before the ?, as in /start?create=1");
        }
    }

    private static PathSignal pathSignal(Function<String, Optional<String>> parameter) {
        PathSignal exit = parameter.apply("exit_code").map(PingQuery::exitCode).orElse(PathSignal.SUCCESS);
        PathSignal end = parameter
                .apply("status")
                .map(status -> new PathSignal(status(status), exit.exitStatus()))
                .orElse(exit);
        return parameter.apply("start").map(PingQuery::starts).orElse(false)
                ? end.or(PathSignal.of(Signal.START))
                : end;
    }

    /** Windows has exit codes above 255, and Python gives a signal's number negated. Both are failures. */
    private static PathSignal exitCode(String text) {
        if (!text.matches("-?\\d{1,18}")) {
            throw new PingRefusal(400, "invalid url format: exit_code must be a whole number");
        }
        long code = Long.parseLong(text);
        return code < 0 || code > Ping.EXIT_STATUS_MAX
                ? PathSignal.of(Signal.FAIL)
                : PathSignal.ofExitStatus((int) code);
    }

    private static Signal status(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "success", "ok", "up" -> Signal.SUCCESS;
            case "failure", "fail", "failed", "error", "down", "cancelled" -> Signal.FAIL;
            default -> throw new PingRefusal(400, "invalid url format: status must be success or failure");
        };
    }

    private static boolean starts(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        if (!ON.contains(word) && !OFF.contains(word)) {
            throw new PingRefusal(400, "invalid url format: start must be 1 or 0");
        }
        return ON.contains(word);
    }

    private static UUID runId(String text) {
        return Optional.ofNullable(Uuids.parse(text)).orElseThrow(() -> new PingRefusal(400, "invalid uuid format"));
    }
}
