package io.pingwheel.agent.format;

import io.pingwheel.agent.probe.Output;
import io.pingwheel.agent.probe.Probe;
import java.util.List;

/**
 * All that a set of files asks for.
 *
 * @param warnings one for each setting that was read but has no effect
 */
public record Setup(List<Probe> probes, List<Output> outputs, boolean hasApgarScripts, List<String> warnings) {}
