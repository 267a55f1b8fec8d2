package io.pingwheel.agent.format;

import io.pingwheel.agent.probe.Output;
import io.pingwheel.agent.probe.Probe;
import io.pingwheel.core.config.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers what the readers find. */
final class Findings {
    private static final int PROBES_MAX = 10_000;

    private final Map<String, Place> places = new HashMap<>();
    private final List<Probe> probes = new ArrayList<>();
    private final Set<Output> outputs = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    boolean has(String name) {
        return places.containsKey(name);
    }

    void add(Probe probe, Place place) {
        if (probe.name().isEmpty()) {
            throw place.mistake("a probe needs a name");
        }
        Place earlier = places.putIfAbsent(probe.name(), place);
        if (earlier != null) {
            throw place.mistake("the name '" + probe.name() + "' is already used at " + earlier);
        }
        if (probes.size() == PROBES_MAX) {
            throw place.mistake("there are more than " + PROBES_MAX + " probes");
        }
        probes.add(probe);
    }

    void add(Output output) {
        outputs.add(output);
    }

    void warn(Place place, String warning) {
        warnings.add(place + ": " + warning);
    }

    Setup setup(boolean hasApgarScripts) {
        return new Setup(List.copyOf(probes), List.copyOf(outputs), hasApgarScripts, List.copyOf(warnings));
    }
}
