package io.pingwheel.core.alert;

import java.util.HashSet;
import java.util.Set;

/**
 * The channels that were told of a check's open incident, by their ids. They are owed its end, whatever channels the
 * check has by then. A channel that has muted {@code check.down} counts as told, so that it can want recoveries alone.
 */
public record Audience(Set<Long> told) {
    public static final Audience NOBODY = new Audience(Set.of());

    /** The kinds of channel that keep an incident open until they hear of its end. Only they hear of a deletion. */
    public static final Set<String> INCIDENT_SERVICES = Set.of("pd", "victorops");

    /** Who gets an alert of a check that has the given channels. */
    public Set<Long> recipients(AlertEvent event, Set<Long> assigned) {
        return event == AlertEvent.UP ? told : assigned;
    }

    /** The audience once that alert has gone out. A reminder adds the channels that the check has gained. */
    public Audience after(AlertEvent event, Set<Long> assigned) {
        if (event != AlertEvent.DOWN) {
            return event == AlertEvent.UP ? NOBODY : this;
        }
        Set<Long> all = new HashSet<>(told);
        all.addAll(assigned);
        return new Audience(Set.copyOf(all));
    }
}
