package io.pingwheel.core.alert;

import io.pingwheel.core.Millis;
import io.pingwheel.core.Text;
import java.time.ZoneId;

/**
 * Something that a check's channels must be told.
 *
 * @param atMs when it happened, which for a missed ping is the deadline
 * @param lastSuccessMs the latest success before it, or {@link Millis#NONE}
 * @param pingNumber the latest ping by then, whose body is the job's output; 0 if there was none
 * @param exitStatus that ping's exit status
 */
public record Alert(AlertEvent event, long atMs, Cause cause, long lastSuccessMs, long pingNumber, int exitStatus) {
    /** Whether it says that Pingwheel's public address has failed or recovered. */
    public boolean isAboutSelfCheck() {
        return cause instanceof Cause.Unreachable || cause instanceof Cause.Reachable;
    }

    /** For example {@code Backup is down}. */
    public String headline(String checkName) {
        String name = checkName.isBlank() ? "Unnamed check" : Text.oneLine(checkName);
        return switch (event) {
            case DOWN -> name + (cause instanceof Cause.Reminder ? " is still down" : " is down");
            case UP -> name + (cause instanceof Cause.Deleted ? " was deleted" : " is up");
            case SLOW -> name + " is slow";
            case CHANNEL_DISABLED -> "The channel " + name + " is disabled";
            case CHANNEL_FAILING -> "The channel " + name + " is failing";
        };
    }

    /** Why, in sentences. */
    public String reason(ZoneId zone) {
        return cause.describe(atMs, zone);
    }
}
