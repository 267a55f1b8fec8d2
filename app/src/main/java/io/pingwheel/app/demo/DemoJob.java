package io.pingwheel.app.demo;

import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Slugs;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.schedule.Schedule;
import java.util.List;
import java.util.Random;

/**
 * A made-up job.
 *
 * @param usualSeconds about how long a run takes
 * @param failsOneIn how rare a failed run is
 * @param fate how it is doing now
 * @param publicName its name on the status page, or empty
 */
record DemoJob(
        CheckSettings settings,
        int usualSeconds,
        int failsOneIn,
        Fate fate,
        String output,
        String error,
        String publicName) {
    /** How a job's history ends. */
    enum Fate {
        WELL,
        FAILING,
        LATE,
        SILENT,
        PAUSED,
        UNBORN
    }

    static final List<DemoJob> ALL = List.of(
            job(
                    "Database backup",
                    "db prod",
                    at("30 2 * * *", 3600),
                    840,
                    40,
                    Fate.FAILING,
                    "Dumped 412 tables, 38.2 GB",
                    "pg_dump: error: could not write to output file: No space left on device",
                    "Backups"),
            job(
                    "Invoice run",
                    "billing prod",
                    at("0 6 * * 1-5", 1800),
                    310,
                    60,
                    Fate.WELL,
                    "Sent 1,284 invoices",
                    "Payment API: 502",
                    "Invoicing"),
            job(
                    "Search index",
                    "web prod",
                    every(3600, 1800),
                    95,
                    90,
                    Fate.LATE,
                    "Indexed 88,310 pages",
                    "Cluster is red",
                    "Search"),
            job("Queue worker", "web prod", every(60, 60), 2, 300, Fate.WELL, "", "Lost the broker", "Background jobs"),
            job(
                    "Mail digest",
                    "web prod",
                    at("0 * * * *", 900),
                    48,
                    120,
                    Fate.WELL,
                    "Sent 5,902 digests",
                    "Relay: 421",
                    "Email"),
            job(
                    "Certificate renewal",
                    "infra",
                    at("15 4 * * *", 3600),
                    12,
                    200,
                    Fate.WELL,
                    "No certificate is due",
                    "Challenge failed",
                    ""),
            job(
                    "Off-site sync",
                    "db infra",
                    every(21_600, 3600),
                    1500,
                    50,
                    Fate.SILENT,
                    "Sent 3.1 GB",
                    "rsync error: timeout (code 30)",
                    ""),
            job(
                    "Exchange rates",
                    "billing",
                    at("*/15 * * * *", 300),
                    4,
                    150,
                    Fate.WELL,
                    "Stored 168 rates",
                    "Feed is stale",
                    ""),
            job("Log rotation", "infra", at("0 0 * * *", 3600), 20, 500, Fate.WELL, "", "Permission denied", ""),
            job(
                    "Restore drill",
                    "db",
                    at("Sun 05:00", 14_400),
                    5400,
                    15,
                    Fate.WELL,
                    "Restored and verified 412 tables",
                    "Checksum mismatch",
                    ""),
            job(
                    "Staging refresh",
                    "db staging",
                    at("0 3 * * *", 3600),
                    600,
                    25,
                    Fate.PAUSED,
                    "Masked 1.2M rows",
                    "Lock timeout",
                    ""),
            job("Data export", "analytics", at("0 7 1 * *", 7200), 900, 100, Fate.UNBORN, "", "", ""));

    /** When the run after one at the given time starts. A period leaves time for the run itself. */
    long startAfter(long timeMs) {
        Timing timing = settings.rules().timing();
        return timing.schedule() == null ? timeMs + timing.timeoutSeconds() * 900L : timing.dueAfter(timeMs) + 1000;
    }

    long durationMs(Random random) {
        return (long) (usualSeconds * 1000 * (0.85 + Math.abs(random.nextGaussian()) * 0.2));
    }

    private static DemoJob job(
            String name,
            String tags,
            Timing timing,
            int usualSeconds,
            int failsOneIn,
            Fate fate,
            String output,
            String error,
            String publicName) {
        CheckSettings settings =
                new CheckSettings(name, Slugs.fromName(name), tags, "", CheckRules.DEFAULT.withTiming(timing));
        return new DemoJob(settings, usualSeconds, failsOneIn, fate, output, error, publicName);
    }

    private static Timing at(String schedule, int graceSeconds) {
        return new Timing(
                Timing.DEFAULT.timeoutSeconds(), graceSeconds, Timing.DEFAULT.zone(), Schedule.parse(schedule));
    }

    private static Timing every(int seconds, int graceSeconds) {
        return new Timing(seconds, graceSeconds, Timing.DEFAULT.zone());
    }
}
