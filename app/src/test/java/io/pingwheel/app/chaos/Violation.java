package io.pingwheel.app.chaos;

/** A broken promise. */
record Violation(Kind kind, String detail) {
    enum Kind {
        LOST_PING,
        DOUBLED_PING,
        UNSENT_PING,
        MISNUMBERED_LOG,
        FALSE_ALARM,
        MISSING_ALERT,
        UNEVEN_SHARDS,
        NO_CALM
    }

    @Override
    public String toString() {
        return kind + ": " + detail;
    }
}
