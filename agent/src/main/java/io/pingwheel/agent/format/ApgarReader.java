package io.pingwheel.agent.format;

import io.pingwheel.agent.probe.Command;
import io.pingwheel.agent.probe.Probe;
import java.time.Duration;
import java.util.List;

/** Reads Apgar's scripts. Every script whose name ends in {@code healthCheck} is a probe, and one failure is enough. */
final class ApgarReader {
    private static final Duration MINUTE = Duration.ofMinutes(1);

    private ApgarReader() {}

    static boolean isScript(ProbeFile source) {
        return source.name().endsWith("healthCheck");
    }

    static void read(ProbeFile script, Defaults defaults, Findings findings) {
        String name = script.file().equals(script.root())
                ? script.name()
                : script.root().relativize(script.file()).toString();
        if (name.equals("healthCheck")) {
            name = ProbeFile.nameOf(script.folder()) + "/" + name;
        }
        Command command = new Command(List.of(script.absolute().toString()), script.folder());
        findings.add(
                Probe.of(
                        findings.has(name) ? script.file().toString() : name,
                        command,
                        defaults.policy(defaults.cadence(MINUTE), MINUTE, 1, false)),
                script.place());
    }
}
