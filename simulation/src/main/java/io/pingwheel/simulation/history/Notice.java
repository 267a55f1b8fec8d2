package io.pingwheel.simulation.history;

import java.util.UUID;

/**
 * One alert, as its payload gives it.
 *
 * @param pings how many pings the check had had by then
 */
public record Notice(UUID id, int check, Event event, long pings) {
    /** What it says. */
    public enum Event {
        DOWN,
        REMINDER,
        UP,
        DELETED
    }

    public boolean saysDown() {
        return event == Event.DOWN || event == Event.REMINDER;
    }

    @Override
    public String toString() {
        return event + " of check-" + check + " after " + pings + " pings";
    }
}
