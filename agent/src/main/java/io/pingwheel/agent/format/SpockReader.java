package io.pingwheel.agent.format;

import io.pingwheel.agent.http.Request;
import io.pingwheel.agent.http.Url;
import io.pingwheel.agent.output.SpockNotice;
import io.pingwheel.agent.probe.BodyRule;
import io.pingwheel.agent.probe.Cadence;
import io.pingwheel.agent.probe.Command;
import io.pingwheel.agent.probe.Heartbeat;
import io.pingwheel.agent.probe.HttpProbe;
import io.pingwheel.agent.probe.Output;
import io.pingwheel.agent.probe.Policy;
import io.pingwheel.agent.probe.Probe;
import io.pingwheel.agent.probe.ProbeAction;
import io.pingwheel.core.config.ConfigException;
import io.pingwheel.core.config.Node;
import io.pingwheel.core.config.Place;
import io.pingwheel.core.config.Yaml;
import io.pingwheel.core.net.StatusCodes;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads Spock's files. Its checks name channels in other files, so they become probes only when all files are read. */
final class SpockReader {
    private static final Set<String> SETTINGS = Set.of("params", "fails", "notify", "recovers", "cron", "try", "every");

    /** Spock's own manual leaves such a template without quotes, which YAML does not allow. */
    private static final Pattern BARE_TEMPLATE = Pattern.compile("(?m)^(\\h+template:\\h+)(\\{\\{.*?)\\h*$");

    private final Defaults defaults;
    private final Findings findings;
    private final Map<String, SpockChannel> channels = new HashMap<>();
    private final List<Node.Mapping> checkFiles = new ArrayList<>();

    SpockReader(Defaults defaults, Findings findings) {
        this.defaults = defaults;
        this.findings = findings;
    }

    void addChannels(String text, ProbeFile source) {
        String quoted = BARE_TEMPLATE
                .matcher(text)
                .replaceAll(line -> Matcher.quoteReplacement(
                        line.group(1) + "'" + line.group(2).replace("'", "''") + "'"));
        Yaml.parse(quoted, source.place()).mapping().values().forEach((name, node) -> {
            SpockChannel channel = new SpockChannel(name, node.mapping());
            SpockChannel earlier = channels.put(name, channel);
            if (earlier != null) {
                throw node.place()
                        .mistake("the channel " + name + " is already defined at "
                                + earlier.keys().place());
            }
            channel.refusal().ifPresent(reason -> findings.warn(node.place(), reason));
        });
    }

    void addChecks(Node.Mapping file) {
        checkFiles.add(file);
    }

    void finish() {
        checkFiles.forEach(file -> file.values().forEach((name, check) -> read(name, check.mapping())));
    }

    private void read(String name, Node.Mapping check) {
        List<String> modules = check.values().keySet().stream()
                .filter(key -> !SETTINGS.contains(key))
                .toList();
        if (modules.isEmpty()) {
            throw check.place().mistake(name + " needs url, shell, heartbeat or the name of a channel");
        }
        int threshold = check.find("try")
                .map(node -> Math.max(1, node.integer(0, Policy.THRESHOLD_MAX)))
                .or(defaults::failureThreshold)
                .orElse(1);
        Policy policy = new Policy(
                cadence(check),
                defaults.timeout().orElse(Duration.ofMinutes(1)),
                defaults.jitter().orElse(Duration.ZERO),
                threshold,
                false);
        for (String module : modules) {
            List<Output> notices = new ArrayList<>();
            check.find("fails")
                    .or(() -> check.find("notify"))
                    .ifPresent(names -> notices.addAll(notices(names, SpockNotice.Change.FAILS, module)));
            check.find("recovers")
                    .ifPresent(names -> notices.addAll(notices(names, SpockNotice.Change.RECOVERS, module)));
            findings.add(
                    Probe.of(modules.size() == 1 ? name : name + " (" + module + ")", action(module, check), policy)
                            .withOutputs(notices),
                    check.place());
        }
    }

    private Cadence cadence(Node.Mapping check) {
        return check.find("cron")
                .or(() -> check.find("every"))
                .map(node -> node.as(SpockReader::cadence))
                .orElse(defaults.cadence(Duration.ofSeconds(30)));
    }

    private static Cadence cadence(String written) {
        String text = written.strip().replaceFirst("^@every\\s+", "");
        int fields = text.split("\\s+", -1).length;
        if (fields < 5 && !text.startsWith("@")) {
            return new Cadence.Every(DurationValues.interval(text));
        }
        // Spock's cron starts with the seconds even when it has five fields; then the day of the week is left out.
        return Cadence.Timed.parse(fields == 5 ? text + " *" : text, ZoneId.systemDefault());
    }

    private ProbeAction action(String module, Node.Mapping check) {
        Node value = Objects.requireNonNull(check.values().get(module));
        String params = check.find("params").map(Node::text).orElse("");
        SpockChannel channel = channels.get(module);
        if (channel != null) {
            return channel.call(Flags.words(value.text() + " " + params));
        }
        return switch (module) {
            case "shell", "cmd", "cli" ->
                Command.shell(
                        List.of("bash"), (check.require(module).text().strip() + " " + params).strip(), Path.of("."));
            case "heartbeat" -> new Heartbeat(value.as(DurationValues::positive));
            case "url" ->
                url(
                        Flags.words(check.require(module).text() + " " + params),
                        value.place(),
                        check.find("params").orElse(value).place());
            default ->
                throw value.place()
                        .mistake("'" + module
                                + "' is neither url, shell nor heartbeat, nor a channel in a channels folder or file");
        };
    }

    private static ProbeAction url(List<String> words, Place urlPlace, Place paramsPlace) {
        Url url = new Node.Scalar(urlPlace, words.isEmpty() ? "" : words.get(0)).as(Url::parse);
        Node.Mapping flags = Flags.read(words.subList(1, words.size()), paramsPlace, Set.of("status", "contains"));
        StatusCodes statuses = flags.find("status")
                .map(node -> node.text().equals("0") ? StatusCodes.ANY : node.as(StatusCodes::parse))
                .orElse(StatusCodes.parse("200"));
        return new HttpProbe(
                Request.get(url),
                statuses,
                flags.find("contains").map(node -> BodyRule.containing(node.text())).stream()
                        .toList(),
                0,
                false);
    }

    /** As in Spock, a channel that cannot be notified does not keep its check from running. */
    private List<Output> notices(Node names, SpockNotice.Change change, String module) {
        List<Output> notices = new ArrayList<>();
        for (String name : names.words()) {
            SpockChannel channel = channels.get(name);
            if (channel == null) {
                findings.warn(names.place(), "there is no channel " + name + ", so it will not be told");
                continue;
            }
            try {
                notices.add(channel.notice(change, module));
            } catch (ConfigException e) {
                if (channel.refusal().isPresent()) {
                    throw e;
                }
                findings.warn(names.place(), "the channel " + name + " will not be told: " + e.getMessage());
            }
        }
        return notices;
    }
}
