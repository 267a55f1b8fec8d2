package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import io.pingwheel.core.Words;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.core.ping.RunDurations;
import io.pingwheel.core.schedule.Schedule;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says that a scheduled check's runs keep coming at the same distance from their scheduled times, which mostly means
 * that the job and the check are in different time zones.
 *
 * @param offsetMs how long after its scheduled time a run comes; negative if before
 * @param zone a zone in which the runs would be on time, if there is one
 */
public record ScheduleHint(int runs, long offsetMs, @Nullable ZoneId zone) {
    /** How many runs make a pattern. */
    public static final int RUNS_MIN = 3;

    private static final int RUNS_MAX = 5;
    private static final long MINUTE_MS = 60_000;
    private static final long SPREAD_MS_MAX = 10 * MINUTE_MS;

    /** Zones differ by at least a quarter of an hour, so a run that is later than this in a zone fits another better. */
    private static final long FIT_LAG_MS_MAX = 60 * MINUTE_MS;

    private static final long LOOK_BACK_MS = Millis.ofSeconds(Timing.SECONDS_MAX);

    /** One well-known zone for each offset and rule of daylight saving, the likeliest first. */
    private static final List<ZoneId> CANDIDATES = Stream.of(
                    """
                    UTC Europe/Berlin America/New_York Europe/London America/Los_Angeles America/Chicago Asia/Kolkata
                    Asia/Shanghai Asia/Tokyo Europe/Helsinki America/Denver Australia/Sydney America/Sao_Paulo
                    Europe/Moscow Asia/Dubai Asia/Bangkok Asia/Karachi Asia/Dhaka Pacific/Auckland Africa/Lagos
                    Africa/Johannesburg America/Bogota America/Mexico_City America/Phoenix America/Halifax
                    America/Caracas America/Santiago America/Anchorage Pacific/Honolulu Australia/Brisbane
                    Australia/Adelaide Australia/Darwin Asia/Tehran Asia/Kabul Asia/Kathmandu Asia/Yangon
                    America/St_Johns Atlantic/Azores Atlantic/Cape_Verde America/Noronha Pacific/Noumea Pacific/Fiji
                    Pacific/Tongatapu Pacific/Pago_Pago"""
                            .split("\\s+"))
            .map(ZoneId::of)
            .toList();

    /** Looks at the latest runs in a log, which is newest first. */
    public static Optional<ScheduleHint> find(CheckRules rules, List<LoggedPing> log) {
        Schedule schedule = rules.timing().schedule();
        List<Long> runsMs = runTimes(log);
        if (schedule == null) {
            return Optional.empty();
        }
        // The longest series wins. Runs from before the job was moved must not hide a newer pattern.
        for (int count = runsMs.size(); count >= RUNS_MIN; count--) {
            Optional<ScheduleHint> hint = among(runsMs.subList(0, count), schedule, rules);
            if (hint.isPresent()) {
                return hint;
            }
        }
        return Optional.empty();
    }

    /** Sentences for a person. */
    public String describe(ZoneId checkZone) {
        long shownMs = Math.abs(offsetMs) < MINUTE_MS
                ? Math.abs(offsetMs)
                : Math.round(Math.abs(offsetMs) / (double) MINUTE_MS) * MINUTE_MS;
        String seen = "Its last " + runs + " runs came about " + Words.duration(shownMs)
                + (offsetMs < 0 ? " before" : " after") + " their scheduled times in " + checkZone + ". ";
        if (zone != null) {
            return seen + "They would be on time in the zone " + zone + ".";
        }
        return seen
                + (offsetMs < 0
                        ? "An early tolerance would allow for that."
                        : "A longer grace time would allow for that.");
    }

    private static Optional<ScheduleHint> among(List<Long> runsMs, Schedule schedule, CheckRules rules) {
        ZoneId own = rules.timing().zone();
        List<Long> lagsMs =
                runsMs.stream().map(runMs -> lagMs(schedule, own, runMs)).toList();
        List<Long> leadsMs = runsMs.stream()
                .map(runMs -> schedule.nextAfter(runMs, own) - runMs)
                .toList();
        boolean anyOnTime =
                lagsMs.stream().anyMatch(lagMs -> lagMs <= rules.timing().graceMs())
                        || leadsMs.stream()
                                .anyMatch(leadMs -> leadMs
                                        <= Millis.ofSeconds(rules.tuning().earlyToleranceSeconds()));
        // Someone who tries a ping URL a few times has not made a series of runs.
        boolean apart = IntStream.range(0, runsMs.size())
                        .mapToLong(i -> runsMs.get(i) - lagsMs.get(i))
                        .distinct()
                        .count()
                == runsMs.size();
        long spreadMsMax = Math.min(SPREAD_MS_MAX, (lagsMs.get(0) + Math.min(LOOK_BACK_MS, leadsMs.get(0))) / 10);
        long lagMs = steady(lagsMs, spreadMsMax);
        long leadMs = steady(leadsMs, spreadMsMax);
        if (anyOnTime || !apart || Math.min(lagMs, leadMs) >= LOOK_BACK_MS) {
            return Optional.empty();
        }
        return Optional.of(
                new ScheduleHint(runsMs.size(), lagMs <= leadMs ? lagMs : -leadMs, bestZone(runsMs, schedule, rules)));
    }

    /** The latest runs: each at its start if that is in the log, else at its end. */
    private static List<Long> runTimes(List<LoggedPing> log) {
        long[] durationsMs = RunDurations.of(log);
        return IntStream.range(0, log.size())
                .filter(i -> log.get(i).ping().signal().endsRun())
                .mapToObj(i -> log.get(i).atMs() - (durationsMs[i] == Millis.NONE ? 0 : durationsMs[i]))
                .limit(RUNS_MAX)
                .toList();
    }

    /** The middle of values that lie close together, or {@link Millis#NONE}. */
    private static long steady(List<Long> valuesMs, long spreadMsMax) {
        List<Long> sorted = valuesMs.stream().sorted().toList();
        return sorted.get(sorted.size() - 1) - sorted.get(0) <= spreadMsMax
                ? sorted.get(sorted.size() / 2)
                : Millis.NONE;
    }

    private static @Nullable ZoneId bestZone(List<Long> runsMs, Schedule schedule, CheckRules rules) {
        ZoneId best = null;
        long bestLagMs =
                Math.min(FIT_LAG_MS_MAX, Math.max(MINUTE_MS, rules.timing().graceMs())) + 1;
        for (ZoneId zone : CANDIDATES) {
            long worstLagMs = 0;
            for (long runMs : runsMs) {
                long scheduledMs = schedule.nextAfter(runMs - bestLagMs, zone);
                worstLagMs = Math.max(worstLagMs, scheduledMs <= runMs ? runMs - scheduledMs : Millis.NONE);
            }
            if (worstLagMs < bestLagMs && !zone.equals(rules.timing().zone())) {
                best = zone;
                bestLagMs = worstLagMs;
            }
        }
        return best;
    }

    /** The time since the last scheduled time, at most a year. A schedule only looks forward, so this is a binary search. */
    private static long lagMs(Schedule schedule, ZoneId zone, long timeMs) {
        long low = timeMs - LOOK_BACK_MS;
        long high = timeMs;
        while (high - low > 1000) {
            long middle = (low + high) / 2;
            if (schedule.nextAfter(middle, zone) <= timeMs) {
                low = middle;
            } else {
                high = middle;
            }
        }
        long lastMs = schedule.nextAfter(low, zone);
        return lastMs <= timeMs ? timeMs - lastMs : LOOK_BACK_MS;
    }
}
