package io.pingwheel.agent.format;

import io.pingwheel.agent.probe.Cadence;
import io.pingwheel.core.config.Node;
import java.time.ZoneId;
import java.util.Optional;

/** Reads the keys {@code interval} and {@code schedule}. */
final class Cadences {
    private Cadences() {}

    static Optional<Cadence> read(Node.Mapping probe, ZoneId zone) {
        Optional<Node> schedule = probe.find("schedule");
        if (schedule.isEmpty()) {
            return probe.find("interval").map(node -> new Cadence.Every(node.as(DurationValues::interval)));
        }
        if (probe.find("interval").isPresent()) {
            throw schedule.get().place().mistake("give interval or schedule, not both");
        }
        return Optional.of(schedule.get().as(text -> Cadence.Timed.parse(text, zone)));
    }
}
