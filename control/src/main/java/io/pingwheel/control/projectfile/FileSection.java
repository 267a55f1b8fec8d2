package io.pingwheel.control.projectfile;

import io.pingwheel.store.postgres.Columns;

/** The parts of a project file, in the order in which they are exported. */
public enum FileSection {
    CHANNELS("channel"),
    CHECKS("check"),
    MAINTENANCE("maintenance window"),
    STATUS_PAGES("status page");

    private final String noun;

    FileSection(String noun) {
        this.noun = noun;
    }

    public String key() {
        return Columns.name(this);
    }

    public String noun() {
        return noun;
    }
}
