package io.pingwheel.core.check;

/** The status that is stored. Readers see a {@link DisplayedStatus}. */
public enum Status {
    NEW,
    UP,
    DOWN,
    PAUSED
}
