package io.pingwheel.agent.probe;

import io.pingwheel.core.Millis;
import io.pingwheel.core.schedule.InvalidScheduleException;
import io.pingwheel.core.schedule.Schedule;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/** When a probe runs. */
public sealed interface Cadence {
    /** The wall-clock time of the run after this one, or {@link Millis#NONE}. */
    long nextAfter(long timeMs);

    /** The longest time between two runs. */
    Duration gapMax(long nowMs);

    /** At once, and then this often. */
    record Every(Duration interval) implements Cadence {
        @Override
        public long nextAfter(long timeMs) {
            return timeMs + interval.toMillis();
        }

        @Override
        public Duration gapMax(long nowMs) {
            return interval;
        }
    }

    /** At the times of a schedule. */
    record Timed(Schedule schedule, ZoneId zone) implements Cadence {
        /** An hour of seconds, and one more. */
        private static final int RUNS_SEEN = 3601;

        /** Throws {@link IllegalArgumentException} with the cause. */
        public static Timed parse(String text, ZoneId zone) {
            try {
                Schedule schedule = Schedule.parseWithSeconds(text);
                if (!schedule.everOccurs()) {
                    throw new IllegalArgumentException("this schedule never occurs");
                }
                return new Timed(schedule, zone);
            } catch (InvalidScheduleException e) {
                throw new IllegalArgumentException("this is no schedule: " + e.reason(), e);
            }
        }

        @Override
        public long nextAfter(long timeMs) {
            return schedule.nextAfter(timeMs, zone);
        }

        @Override
        public Duration gapMax(long nowMs) {
            long gapMs = 1000;
            long runMs = nextAfter(nowMs);
            for (int i = 0; i < RUNS_SEEN && nextAfter(runMs) != Millis.NONE; i++) {
                long nextMs = nextAfter(runMs);
                gapMs = Math.max(gapMs, nextMs - runMs);
                runMs = nextMs;
            }
            return Duration.ofMillis(gapMs);
        }

        /** The schedule as a server takes it, without seconds; nothing if every hour is alike, so that a period does. */
        public Optional<String> forServer() {
            if (schedule.kind() != Schedule.Kind.CRON) {
                return Optional.of(schedule.text());
            }
            List<String> fields = List.of(schedule.text().strip().split("\\s+", -1));
            String minutes = String.join(" ", fields.subList(fields.size() == 6 ? 1 : 0, fields.size()));
            return minutes.endsWith(" * * * *") ? Optional.empty() : Optional.of(minutes);
        }
    }
}
