package io.pingwheel.simulation.history;

import org.jspecify.annotations.Nullable;

/** A one-off maintenance window. */
public final class MaintenanceWindow {
    public static final int WHOLE_PROJECT = -1;

    public final int check;
    public final Span open;
    public final ApiChange added;
    public @Nullable ApiChange deleted;

    public MaintenanceWindow(int check, Span open, ApiChange added) {
        this.check = check;
        this.open = open;
        this.added = added;
    }

    public boolean covers(int other) {
        return check == WHOLE_PROJECT || check == other;
    }
}
