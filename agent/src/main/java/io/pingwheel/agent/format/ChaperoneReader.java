package io.pingwheel.agent.format;

import io.pingwheel.agent.probe.Cadence;
import io.pingwheel.agent.probe.Command;
import io.pingwheel.agent.probe.Policy;
import io.pingwheel.agent.probe.Probe;
import io.pingwheel.agent.probe.Template;
import io.pingwheel.core.config.Node;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads Chaperone's checks. Each is a TOML file, and its commands run in that file's folder. */
final class ChaperoneReader {
    private static final Set<String> KEYS = Set.of(
            "name",
            "description",
            "command",
            "interval",
            "schedule",
            "timeout",
            "tags",
            "debug",
            "template",
            "templateOutputSeparator");

    private ChaperoneReader() {}

    static void read(Node.Mapping file, Path folder, Defaults defaults, Findings findings) {
        Node.Mapping check = file.allow(KEYS);
        Cadence cadence = Cadences.read(check, ZoneId.systemDefault())
                .or(() -> defaults.interval().map(Cadence.Every::new))
                .orElseThrow(() -> check.place().mistake("interval or schedule is missing"));
        Duration timeout = defaults.timeout(check.find("timeout"), Duration.ofMinutes(1));
        Policy policy = new Policy(
                cadence,
                timeout,
                defaults.jitter().orElse(Duration.ZERO),
                defaults.failureThreshold().orElse(1),
                false);
        Optional<Template> template = check.find("template")
                .map(node -> new Template(
                        Command.shell(List.of("bash"), node.text(), folder),
                        check.find("templateOutputSeparator").map(Node::text).orElse("\n")));
        Node name = check.require("name");
        if (template.isPresent() && !Template.hasParameter(name.text())) {
            throw name.mustBe("made with $1 or the like, since the template gives many probes");
        }
        String script = check.require("command").text();
        List<String> bash =
                check.find("debug").map(Node::truth).orElse(false) ? List.of("bash", "-x") : List.of("bash");
        Command command = Command.shell(bash, template.isPresent() ? Template.receiving(script) : script, folder);
        Map<String, String> tags =
                check.find("tags").map(node -> node.mapping().texts()).orElse(Map.of());
        findings.add(new Probe(name.text(), command, policy, tags, template, List.of()), name.place());
    }
}
