package io.pingwheel.store.check;

import io.pingwheel.core.check.DisplayedStatus;

/** How many checks there are, and how many of them are displayed as in their grace time and as down. */
public record StatusCount(long total, long grace, long down) {
    public static final StatusCount NONE = new StatusCount(0, 0, 0);

    public static StatusCount of(DisplayedStatus status) {
        return new StatusCount(1, status == DisplayedStatus.GRACE ? 1 : 0, status == DisplayedStatus.DOWN ? 1 : 0);
    }
}
