package io.pingwheel.web.status;

import io.pingwheel.core.check.DisplayedStatus;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.status.Incident;
import io.pingwheel.store.status.PublicSnapshot;
import io.pingwheel.web.api.BadgeSvg;
import java.util.Collections;
import java.util.List;

/** The state of a whole page, from the best to the worst. */
public enum OverallStatus {
    OPERATIONAL("All systems operational", "up", "#4c1"),
    DEGRADED("Degraded service", "grace", "#dfb317"),
    PARTIAL_OUTAGE("Partial outage", "down", "#fe7d37"),
    MAJOR_OUTAGE("Major outage", "down", "#e05d44");

    private final String headline;
    private final String style;
    private final String colour;

    OverallStatus(String headline, String style, String colour) {
        this.headline = headline;
        this.style = style;
        this.colour = colour;
    }

    /** Gives the worse of what the checks and the open incidents say. A late check does not count as a fault yet. */
    static OverallStatus of(PublicSnapshot snapshot) {
        List<DisplayedStatus> watched = snapshot.checks().stream()
                .map(PublicSnapshot.Shown::status)
                .filter(status -> status != DisplayedStatus.NEW && status != DisplayedStatus.PAUSED)
                .toList();
        int down = Collections.frequency(watched, DisplayedStatus.DOWN);
        OverallStatus byChecks = down == 0 ? OPERATIONAL : down < watched.size() ? PARTIAL_OUTAGE : MAJOR_OUTAGE;
        return snapshot.incidents().stream()
                .filter(Incident::isOpen)
                .map(incident -> of(incident.impact()))
                .reduce(byChecks, (one, other) -> one.compareTo(other) > 0 ? one : other);
    }

    public static OverallStatus of(Incident.Impact impact) {
        return switch (impact) {
            case NONE -> OPERATIONAL;
            case MINOR -> DEGRADED;
            case MAJOR -> PARTIAL_OUTAGE;
            case CRITICAL -> MAJOR_OUTAGE;
        };
    }

    public String headline() {
        return headline;
    }

    /** The name of the check status whose shape and colour it is drawn with. */
    public String style() {
        return style;
    }

    String badge() {
        return BadgeSvg.draw("status", Columns.name(this).replace('_', ' '), colour);
    }
}
