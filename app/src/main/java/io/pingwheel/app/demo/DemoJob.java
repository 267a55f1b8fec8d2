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
 * @param typicalSeconds about how long a run takes
 * @param failsOneIn how rare a failed run is
 * @param state how it is doing now
 * @param publicName its name on the status page, or empty
 */
record DemoJob(
        CheckSettings settings,
        int typicalSeconds,
        int failsOneIn,
        State state,
        String output,
        String error,
        String publicName) {
    /** How a job's history ends. */
    enum State {
        HEALTHY,
        FAILING,
        LATE,
        SILENT,
        PAUSED,
        NEVER_RUN
    }

    static final List<DemoJob> ALL = List.of(
            new DemoJob(
                    check("Database backup", "db prod", at("30 2 * * *", 3600)),
                    840,
                    40,
                    State.FAILING,
                    "Dumped 412 tables, 38.2 GB",
                    "pg_dump: error: could not write to output file: No space left on device",
                    "Backups"),
            new DemoJob(
                    check("Invoice run", "billing prod", at("0 6 * * 1-5", 1800)),
                    310,
                    60,
                    State.HEALTHY,
                    "Sent 1,284 invoices",
                    "Payment API: 502",
                    "Invoicing"),
            new DemoJob(
                    check("Search index", "web prod", every(3600, 1800)),
                    95,
                    90,
                    State.LATE,
                    "Indexed 88,310 pages",
                    "Cluster is red",
                    "Search"),
            new DemoJob(
                    check("Queue worker", "web prod", every(60, 60)),
                    2,
                    300,
                    State.HEALTHY,
                    "",
                    "Lost the broker",
                    "Background jobs"),
            new DemoJob(
                    check("Mail digest", "web prod", at("0 * * * *", 900)),
                    48,
                    120,
                    State.HEALTHY,
                    "Sent 5,902 digests",
                    "Relay: 421",
                    "Email"),
            new DemoJob(
                    check("Certificate renewal", "infra", at("15 4 * * *", 3600)),
                    12,
                    200,
                    State.HEALTHY,
                    "No certificate is due",
                    "Challenge failed",
                    ""),
            new DemoJob(
                    check("Off-site sync", "db infra", every(21_600, 3600)),
                    1500,
                    50,
                    State.SILENT,
                    "Sent 3.1 GB",
                    "rsync error: timeout (code 30)",
                    ""),
            new DemoJob(
                    check("Exchange rates", "billing", at("*/15 * * * *", 300)),
                    4,
                    150,
                    State.HEALTHY,
                    "Stored 168 rates",
                    "Feed is stale",
                    ""),
            new DemoJob(
                    check("Log rotation", "infra", at("0 0 * * *", 3600)),
                    20,
                    500,
                    State.HEALTHY,
                    "",
                    "Permission denied",
                    ""),
            new DemoJob(
                    check("Restore drill", "db", at("Sun 05:00", 14_400)),
                    5400,
                    15,
                    State.HEALTHY,
                    "Restored and verified 412 tables",
                    "Checksum mismatch",
                    ""),
            new DemoJob(
                    check("Staging refresh", "db staging", at("0 3 * * *", 3600)),
                    600,
                    25,
                    State.PAUSED,
                    "Masked 1.2M rows",
                    "Lock timeout",
                    ""),
            new DemoJob(
                    check("Data export", "analytics", at("0 7 1 * *", 7200)), 900, 100, State.NEVER_RUN, "", "", ""));

    /** When the run after one at the given time starts. A period leaves time for the run itself. */
    long startAfter(long timeMs) {
        Timing timing = settings.rules().timing();
        return timing.schedule() == null ? timeMs + timing.timeoutSeconds() * 900L : timing.dueAfter(timeMs) + 1000;
    }

    long durationMs(Random random) {
        return (long) (typicalSeconds * 1000 * (0.85 + Math.abs(random.nextGaussian()) * 0.2));
    }

    private static CheckSettings check(String name, String tags, Timing timing) {
        return new CheckSettings(name, Slugs.fromName(name), tags, "", CheckRules.DEFAULT.withTiming(timing));
    }

    private static Timing at(String schedule, int graceSeconds) {
        return new Timing(
                Timing.DEFAULT.timeoutSeconds(), graceSeconds, Timing.DEFAULT.zone(), Schedule.parse(schedule));
    }

    private static Timing every(int seconds, int graceSeconds) {
        return new Timing(seconds, graceSeconds, Timing.DEFAULT.zone());
    }
}
