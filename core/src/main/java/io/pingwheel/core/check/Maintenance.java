package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import io.pingwheel.core.schedule.Schedule;
import java.time.ZoneId;
import java.util.List;
import java.util.UUID;

/** A time during which alerts for some of a project's checks are held. */
public record Maintenance(UUID uuid, long projectId, String name, Scope scope, When when) {
    /** Which checks it covers. */
    public sealed interface Scope {
        boolean covers(UUID check, String tags);
    }

    /** All checks of the project. */
    public record WholeProject() implements Scope {
        @Override
        public boolean covers(UUID check, String tags) {
            return true;
        }
    }

    /** The checks that have a tag. */
    public record Tagged(String tag) implements Scope {
        @Override
        public boolean covers(UUID check, String tags) {
            return (" " + tags + " ").contains(" " + tag + " ");
        }
    }

    /** A single check. */
    public record OneCheck(UUID uuid) implements Scope {
        @Override
        public boolean covers(UUID check, String tags) {
            return uuid.equals(check);
        }
    }

    /** When it is open. */
    public sealed interface When {
        /** The end of the window that is open at the given time, or that time itself if none is. */
        long openUntilMs(long nowMs);
    }

    /** From its start until just before its end. */
    public record Once(long startMs, long endMs) implements When {
        @Override
        public long openUntilMs(long nowMs) {
            return startMs <= nowMs && nowMs < endMs ? endMs : nowMs;
        }
    }

    /** Opens at each scheduled time, and stays open for the duration. */
    public record Recurring(Schedule schedule, ZoneId zone, int durationSeconds) implements When {
        @Override
        public long openUntilMs(long nowMs) {
            long durationMs = Millis.ofSeconds(durationSeconds);
            long startMs = schedule.nextAfter(nowMs - durationMs, zone);
            return startMs <= nowMs ? startMs + durationMs : nowMs;
        }
    }

    /** As {@link Surroundings#quietUntilMs}, among a project's windows. */
    public static long quietUntilMs(List<Maintenance> windows, UUID check, String tags, long nowMs) {
        return windows.stream()
                .filter(window -> window.scope.covers(check, tags))
                .mapToLong(window -> window.when.openUntilMs(nowMs))
                .max()
                .orElse(nowMs);
    }
}
