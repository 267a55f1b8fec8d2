package io.pingwheel.agent.format;

import io.pingwheel.agent.probe.Command;
import io.pingwheel.agent.probe.Policy;
import io.pingwheel.agent.probe.Probe;
import io.pingwheel.core.config.Node;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Reads the file of elb-instance-status, which is a list of checks or a map of them by id. */
final class ElbReader {
    private static final Set<String> KEYS = Set.of("name", "command", "warn_only", "warn-only");
    private static final List<String> BASH = List.of("bash", "-e", "-o", "pipefail");
    private static final int THRESHOLD = 5;

    private ElbReader() {}

    static boolean recognises(Node file) {
        return file instanceof Node.Sequence
                || file.mapping().values().values().stream()
                        .anyMatch(entry -> entry instanceof Node.Mapping check
                                && !Collections.disjoint(KEYS, check.values().keySet()));
    }

    static void read(Node file, Defaults defaults, Findings findings) {
        for (Node entry : file instanceof Node.Sequence
                ? file.list()
                : file.mapping().values().values()) {
            Node.Mapping check = entry.mapping().allow(KEYS);
            boolean warnOnly = check.find("warn_only")
                    .or(() -> check.find("warn-only"))
                    .map(Node::truth)
                    .orElse(false);
            Policy policy = defaults.policy(
                    defaults.cadence(Duration.ofMinutes(1)), Duration.ofSeconds(59), THRESHOLD, warnOnly);
            Command command = Command.shell(BASH, check.require("command").text(), Path.of("."));
            findings.add(Probe.of(check.require("name").text(), command, policy), entry.place());
        }
    }
}
