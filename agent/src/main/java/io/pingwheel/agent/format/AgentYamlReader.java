package io.pingwheel.agent.format;

import io.pingwheel.agent.http.Delivery;
import io.pingwheel.agent.http.Request;
import io.pingwheel.agent.http.Url;
import io.pingwheel.agent.output.PingOutput;
import io.pingwheel.agent.probe.BodyRule;
import io.pingwheel.agent.probe.Command;
import io.pingwheel.agent.probe.Heartbeat;
import io.pingwheel.agent.probe.HttpProbe;
import io.pingwheel.agent.probe.Output;
import io.pingwheel.agent.probe.Policy;
import io.pingwheel.agent.probe.Probe;
import io.pingwheel.agent.probe.ProbeAction;
import io.pingwheel.agent.probe.Template;
import io.pingwheel.core.config.Node;
import io.pingwheel.core.config.Variables;
import io.pingwheel.core.net.StatusCodes;
import io.pingwheel.core.schedule.Zones;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The agent's own YAML: a list of {@code probes}, and {@code defaults} for them. */
final class AgentYamlReader {
    private static final Set<String> POLICY_KEYS =
            Set.of("interval", "schedule", "tz", "timeout", "jitter", "failure_threshold", "warn_only", "tags");
    private static final Map<String, Set<String>> ACTION_KEYS = Map.of(
            "command", Set.of("for_each"),
            "url", Set.of("method", "headers", "body", "statuses", "contains", "matches", "not_matches", "insecure"),
            "heartbeat", Set.of());

    private final Path folder;
    private final Defaults defaults;
    private final Map<String, String> environment;
    private final Findings findings;

    AgentYamlReader(Path folder, Defaults defaults, Map<String, String> environment, Findings findings) {
        this.folder = folder;
        this.defaults = defaults;
        this.environment = environment;
        this.findings = findings;
    }

    static boolean recognises(Node file) {
        return file instanceof Node.Mapping mapping && mapping.values().containsKey("probes");
    }

    void read(Node.Mapping file) {
        file.allow(Set.of("defaults", "probes"));
        Node.Mapping shared = file.find("defaults")
                .map(Node::mapping)
                .orElse(new Node.Mapping(file.place(), Map.of()))
                .allow(POLICY_KEYS);
        for (Node probe : file.require("probes").list()) {
            findings.add(probe(probe.mapping(), shared), probe.place());
        }
    }

    private Probe probe(Node.Mapping own, Node.Mapping shared) {
        List<String> kinds =
                own.values().keySet().stream().filter(ACTION_KEYS::containsKey).toList();
        if (kinds.size() != 1) {
            throw own.place().mistake("a probe needs one of command, url and heartbeat");
        }
        String kind = kinds.get(0);
        own.allow(Stream.of(Set.of("name", "ping_url", kind), POLICY_KEYS, ACTION_KEYS.getOrDefault(kind, Set.of()))
                .flatMap(Set::stream)
                .toList());
        Node name = own.require("name");
        Optional<Template> template = own.find("for_each").map(node -> new Template(command(node, false), "\n"));
        if (template.isPresent()
                && (!Template.hasParameter(name.text()) || own.find("ping_url").isPresent())) {
            throw name.place()
                    .mistake(
                            "for_each gives many probes, so name must hold $1 or the like, and ping_url cannot be used");
        }
        ProbeAction action =
                switch (kind) {
                    case "command" -> command(own.require(kind), template.isPresent());
                    case "url" -> request(own);
                    default -> new Heartbeat(own.require(kind).as(DurationValues::positive));
                };
        Map<String, String> tags = tags(shared);
        tags.putAll(tags(own));
        Optional<Output> ping =
                own.find("ping_url").map(node -> new PingOutput(url(node), Delivery.DEFAULT, true, true));
        return new Probe(
                name.text(),
                action,
                policy(own, shared),
                tags,
                template,
                ping.stream().toList());
    }

    private Policy policy(Node.Mapping own, Node.Mapping shared) {
        Node.Mapping probe = own.over(shared);
        ZoneId zone = probe.find("tz")
                .map(node -> Zones.find(node.text()).orElseThrow(() -> node.mustBe("a time zone such as Europe/Riga")))
                .orElse(ZoneId.systemDefault());
        return new Policy(
                Cadences.read(own, zone)
                        .or(() -> Cadences.read(shared, zone))
                        .orElse(defaults.cadence(Duration.ofMinutes(1))),
                defaults.timeout(probe.find("timeout"), Duration.ofSeconds(30)),
                defaults.jitter(probe.find("jitter"), Duration.ZERO),
                defaults.failureThreshold(probe.find("failure_threshold")),
                probe.find("warn_only").map(Node::truth).orElse(false));
    }

    private static Map<String, String> tags(Node.Mapping probe) {
        Map<String, String> tags = new LinkedHashMap<>();
        probe.find("tags").ifPresent(node -> {
            if (node instanceof Node.Mapping named) {
                tags.putAll(named.texts());
            } else {
                node.words().forEach(word -> tags.put(word, ""));
            }
        });
        return tags;
    }

    private Command command(Node node, boolean getsArguments) {
        if (node instanceof Node.Scalar) {
            return Command.shell(List.of("sh"), getsArguments ? Template.receiving(node.text()) : node.text(), folder);
        }
        if (node.list().isEmpty()) {
            throw node.mustBe("a line for the shell, or a program and its arguments");
        }
        return new Command(node.words(), folder);
    }

    private ProbeAction request(Node.Mapping probe) {
        Map<String, String> headers = new LinkedHashMap<>();
        probe.find("headers").ifPresent(node -> node.mapping()
                .values()
                .forEach((name, value) ->
                        headers.put(name, Variables.fill(value, environment).text())));
        List<BodyRule> rules = new ArrayList<>();
        probe.find("contains").ifPresent(node -> rules.add(BodyRule.containing(node.text())));
        probe.find("matches").ifPresent(node -> rules.add(node.as(text -> BodyRule.matching(text, true))));
        probe.find("not_matches").ifPresent(node -> rules.add(node.as(text -> BodyRule.matching(text, false))));
        StatusCodes statuses = probe.find("statuses")
                .map(node -> new Node.Scalar(node.place(), String.join(",", node.words())).as(StatusCodes::parse))
                .orElse(StatusCodes.SUCCESSFUL);
        String body = probe.find("body")
                .map(node -> Variables.fill(node, environment).text())
                .orElse("");
        String method = probe.find("method")
                .map(node -> node.text().toUpperCase(Locale.ROOT))
                .orElse(body.isEmpty() ? "GET" : "POST");
        try {
            return new HttpProbe(
                    new Request(
                            method,
                            url(probe.require("url")),
                            headers,
                            body,
                            probe.find("insecure").map(Node::truth).orElse(false)),
                    statuses,
                    rules,
                    0,
                    false);
        } catch (IllegalArgumentException e) {
            throw probe.place().mistake(String.valueOf(e.getMessage()));
        }
    }

    private Url url(Node node) {
        return Variables.fill(node, environment).as(Url::parse);
    }
}
