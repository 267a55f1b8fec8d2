package io.pingwheel.simulation.oracle;

/** The promises of the manual's page on reliability that a run can break. */
public enum Promise {
    PING_KEPT("An acknowledged ping is never lost"),
    PING_ONCE_IN_ORDER("A ping takes effect once, in order of arrival"),
    OUTAGE_TOLD("A job that fails or stops is told of"),
    HOLD_KEPT("A snooze, maintenance or a dependency holds an alert"),
    END_TOLD("Whoever was told of an outage is told of its end, once"),
    NO_FALSE_ALARM("Pingwheel raises no false alarm"),
    ALERT_KEPT("An alert is never lost"),
    ALERTS_IN_ORDER("A check's alerts reach a channel in order, and only trouble repeats one"),
    ALERT_IN_TIME("Alerts are late only during trouble"),
    BOUNDED("Everything is bounded");

    private final String wording;

    Promise(String wording) {
        this.wording = wording;
    }

    public String wording() {
        return wording;
    }
}
