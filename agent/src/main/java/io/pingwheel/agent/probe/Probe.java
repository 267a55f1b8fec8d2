package io.pingwheel.agent.probe;

import io.pingwheel.core.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Something that the agent tries on a schedule.
 *
 * @param template if there is one, the probe stands for those that it expands into
 * @param outputs the outputs for this probe alone, in addition to those that get every probe's results
 */
public record Probe(
        String name,
        ProbeAction action,
        Policy policy,
        Map<String, String> tags,
        Optional<Template> template,
        List<Output> outputs) {
    public Probe {
        name = Text.oneLine(name).strip();
    }

    public static Probe of(String name, ProbeAction action, Policy policy) {
        return new Probe(name, action, policy, Map.of(), Optional.empty(), List.of());
    }

    /** Makes one failure enough, for a single run that no later run could confirm. */
    public Probe withoutThreshold() {
        return new Probe(
                name,
                action,
                new Policy(policy.cadence(), policy.timeout(), policy.jitter(), 1, policy.warnOnly()),
                tags,
                template,
                outputs);
    }

    public Probe withOutputs(List<Output> own) {
        return new Probe(name, action, policy, tags, template, own);
    }
}
