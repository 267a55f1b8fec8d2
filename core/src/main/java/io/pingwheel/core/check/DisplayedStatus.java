package io.pingwheel.core.check;

/** The status that readers see. It follows the clock, so it needs no write when a check becomes late. */
public enum DisplayedStatus {
    NEW,
    UP,
    GRACE,
    DOWN,
    PAUSED
}
