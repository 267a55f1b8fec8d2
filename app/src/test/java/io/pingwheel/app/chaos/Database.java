package io.pingwheel.app.chaos;

import io.pingwheel.app.settings.Role;
import java.util.List;

/** What a role can have a link to. */
enum Database {
    REDIS("Redis"),
    POSTGRES("PostgreSQL");

    private final String label;

    Database(String label) {
        this.label = label;
    }

    static List<Database> usedBy(Role role) {
        return role == Role.NOTIFIER ? List.of(POSTGRES) : List.of(values());
    }

    @Override
    public String toString() {
        return label;
    }
}
