package io.pingwheel.store.status;

import io.pingwheel.core.Millis;
import java.util.List;

/**
 * Something that went wrong, as told to the public.
 *
 * @param number counts from 1 on its page
 * @param updates oldest first, and never empty
 */
public record Incident(int number, String title, Impact impact, List<Update> updates) {
    /** How bad it is. */
    public enum Impact {
        NONE,
        MINOR,
        MAJOR,
        CRITICAL
    }

    /** How far the work has come. */
    public enum Stage {
        INVESTIGATING,
        IDENTIFIED,
        MONITORING,
        RESOLVED
    }

    /** One message in the incident's history. */
    public record Update(Stage stage, String message, long atMs) {}

    public Update latest() {
        return updates.get(updates.size() - 1);
    }

    public boolean isOpen() {
        return latest().stage() != Stage.RESOLVED;
    }

    public long startedMs() {
        return updates.get(0).atMs();
    }

    /** {@link Millis#NONE} while it is open. */
    public long resolvedMs() {
        return isOpen() ? Millis.NONE : latest().atMs();
    }

    public Incident withUpdates(List<Update> others) {
        return new Incident(number, title, impact, List.copyOf(others));
    }
}
