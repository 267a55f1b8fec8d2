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

    /** The probe runs at once, and then at this interval. */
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

    /** The probe runs at the times of a schedule. */
    record Timed(Schedule schedule, ZoneId zone) implements Cadence {
        /** This many runs cover a whole hour even if the probe runs every second. */
        private static final int RUNS_SAMPLED = 3601;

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
            for (int i = 0; i < RUNS_SAMPLED && nextAfter(runMs) != Millis.NONE; i++) {
                long nextMs = nextAfter(runMs);
                gapMs = Math.max(gapMs, nextMs - runMs);
                runMs = nextMs;
            }
            return Duration.ofMillis(gapMs);
        }

        /**
         * The schedule without its seconds, as a server takes it. It is empty if every hour is alike, since a period then does.
         */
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
