package io.pingwheel.agent.format;

import io.pingwheel.agent.http.Delivery;
import io.pingwheel.agent.http.Request;
import io.pingwheel.agent.http.Url;
import io.pingwheel.agent.output.PingOutput;
import io.pingwheel.agent.probe.BodyRule;
import io.pingwheel.agent.probe.Cadence;
import io.pingwheel.agent.probe.HttpProbe;
import io.pingwheel.agent.probe.Output;
import io.pingwheel.agent.probe.Policy;
import io.pingwheel.agent.probe.Probe;
import io.pingwheel.core.config.Node;
import io.pingwheel.core.net.StatusCodes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the numbered variables of http-middleware. A variable without a number is the default for all numbers. */
final class MiddlewareReader {
    private static final Pattern NUMBERED = Pattern.compile("((?:CHECK|PING)_[A-Z_]+)_(\\d{1,6})");
    private static final Set<String> NAMES = Set.of(
            "CHECK_URL",
            "PING_URL",
            "CHECK_INTERVAL",
            "CHECK_OK_CODES",
            "CHECK_MATCH_CONTENT",
            "CHECK_NOT_MATCH_CONTENT",
            "CHECK_INSECURE",
            "CHECK_TIMEOUT",
            "CHECK_RETRY",
            "CHECK_FAILURE_THRESHOLD",
            "CHECK_FAILURE_UNDERTHRESHOLD_LOG",
            "CHECK_INC_CONTENT",
            "PING_TIMEOUT",
            "PING_RETRY",
            "PING_INC_LOG");
    private static final int RETRIES_MAX = 100;

    private final Defaults defaults;
    private final Findings findings;

    MiddlewareReader(Defaults defaults, Findings findings) {
        this.defaults = defaults;
        this.findings = findings;
    }

    void read(Node.Mapping variables) {
        Map<Integer, Map<String, Node>> checks = new TreeMap<>();
        variables.values().forEach((name, value) -> {
            Matcher numbered = NUMBERED.matcher(name);
            if (numbered.matches() && !NAMES.contains(numbered.group(1))) {
                findings.warn(value.place(), name + " is not a known variable");
            } else if (numbered.matches() && !value.isEmpty()) {
                checks.computeIfAbsent(Integer.parseInt(numbered.group(2)), number -> new TreeMap<>())
                        .put(numbered.group(1), value);
            }
        });
        checks.forEach((number, own) -> {
            Node url = own.get("CHECK_URL");
            if (url == null) {
                findings.warn(
                        own.values().iterator().next().place(),
                        "CHECK_URL_" + number + " is missing, so nothing is probed for that number");
            } else {
                findings.add(probe(number, new Node.Mapping(url.place(), own).over(variables)), url.place());
            }
        });
    }

    private Probe probe(int number, Node.Mapping check) {
        Url url = check.require("CHECK_URL").as(Url::parse);
        List<BodyRule> rules = new ArrayList<>();
        check.find("CHECK_MATCH_CONTENT").ifPresent(node -> rules.add(node.as(text -> GrepPattern.rule(text, true))));
        check.find("CHECK_NOT_MATCH_CONTENT")
                .ifPresent(node -> rules.add(node.as(text -> GrepPattern.rule(text, false))));
        HttpProbe action = new HttpProbe(
                new Request("GET", url, Map.of(), "", flag(check, "CHECK_INSECURE", false)),
                check.find("CHECK_OK_CODES")
                        .map(node -> node.as(StatusCodes::parse))
                        .orElse(StatusCodes.parse("200,204")),
                rules,
                retries(check, "CHECK_RETRY", 0),
                flag(check, "CHECK_INC_CONTENT", true));
        Policy policy = new Policy(
                check.find("CHECK_INTERVAL")
                        .<Cadence>map(node -> new Cadence.Every(node.as(DurationValues::interval)))
                        .orElse(defaults.cadence(Duration.ofMinutes(15))),
                defaults.timeout(check.find("CHECK_TIMEOUT"), Duration.ofSeconds(5)),
                defaults.jitter(check.find("SPREAD_JITTER"), Duration.ofSeconds(10)),
                defaults.failureThreshold(check.find("CHECK_FAILURE_THRESHOLD")),
                false);
        Delivery delivery = new Delivery(
                check.find("PING_TIMEOUT")
                        .map(node -> node.as(DurationValues::positive))
                        .orElse(Delivery.DEFAULT.timeout()),
                retries(check, "PING_RETRY", Delivery.DEFAULT.retriesMax()));
        Optional<Output> ping = check.find("PING_URL")
                .map(node -> new PingOutput(
                        node.as(Url::parse),
                        delivery,
                        flag(check, "PING_INC_LOG", true),
                        flag(check, "CHECK_FAILURE_UNDERTHRESHOLD_LOG", false)));
        return Probe.of("check " + number + " " + url, action, policy)
                .withOutputs(ping.stream().toList());
    }

    private static boolean flag(Node.Mapping check, String name, boolean fallback) {
        return check.find(name).map(Node::truth).orElse(fallback);
    }

    private static int retries(Node.Mapping check, String name, int fallback) {
        return check.find(name).map(node -> node.integer(0, RETRIES_MAX)).orElse(fallback);
    }
}
