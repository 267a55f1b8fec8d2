package io.pingwheel.web.maintenance;

import io.pingwheel.core.Durations;
import io.pingwheel.core.Millis;
import io.pingwheel.core.Words;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.store.check.CheckLabel;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/**
 * A window as the list shows it.
 *
 * @param check the one that it covers, if it covers only one
 * @param changeMs when an open window ends, a planned one starts or a past one ended; else {@link Millis#NONE}
 */
public record WindowView(Maintenance window, Optional<CheckLabel> check, State state, long changeMs, String when) {
    /** The list is sorted in this order. Each state borrows its icon from one of the statuses of a check. */
    public enum State {
        OPEN("Open", "grace", "ends"),
        PLANNED("Planned", "new", "starts"),
        OVER("Over", "paused", "ended");

        public final String label;
        public final String shape;
        public final String verb;

        State(String label, String shape, String verb) {
            this.label = label;
            this.shape = shape;
            this.verb = verb;
        }
    }

    static WindowView of(Maintenance window, List<CheckLabel> checks, ZoneId zone, long nowMs) {
        long nextMs;
        long pastMs = Millis.NONE;
        String when;
        if (window.when() instanceof Maintenance.Recurring recurring) {
            nextMs = recurring.schedule().nextAfter(nowMs, recurring.zone());
            when = recurring.schedule().description() + " (" + recurring.zone().getId() + "), for "
                    + Durations.print(recurring.durationSeconds());
        } else {
            Maintenance.Once once = (Maintenance.Once) window.when();
            nextMs = once.startMs() > nowMs ? once.startMs() : Millis.NONE;
            pastMs = once.endMs();
            when = WindowForm.local(once.startMs(), zone) + " (" + zone.getId() + "), for "
                    + Words.duration(once.endMs() - once.startMs());
        }
        Optional<CheckLabel> check = checks.stream()
                .filter(each -> window.scope().equals(new Maintenance.OneCheck(each.uuid())))
                .findFirst();
        long untilMs = window.when().openUntilMs(nowMs);
        if (untilMs > nowMs) {
            return new WindowView(window, check, State.OPEN, untilMs, when);
        }
        return nextMs == Millis.NONE
                ? new WindowView(window, check, State.OVER, pastMs, when)
                : new WindowView(window, check, State.PLANNED, nextMs, when);
    }

    public String name() {
        return window.name().isBlank() ? "Maintenance" : window.name();
    }

    /** The path of the window's page, below that of its project. */
    public String page() {
        return "/maintenance/" + window.uuid();
    }

    public boolean canEnd() {
        return state == State.OPEN && window.when() instanceof Maintenance.Once;
    }
}
