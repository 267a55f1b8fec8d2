package io.pingwheel.load;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;

/** The {@code pings} scenario on checks that have schedules, so that each ping computes a next time. */
final class CronPingsScenario implements Scenario {
    private static final List<String> ZONES = List.of(
            "UTC",
            "UTC",
            "UTC",
            "America/New_York",
            "America/Los_Angeles",
            "America/Sao_Paulo",
            "Europe/London",
            "Europe/Berlin",
            "Asia/Kolkata",
            "Australia/Sydney");

    @Override
    public String name() {
        return "cron-pings";
    }

    @Override
    public void run(Bench bench, Figures figures) throws IOException, InterruptedException {
        Random random = new Random(1);
        try (Target target =
                bench.fullLogs().open(bench, name(), bench.checks(), number -> cronCheck(number, random))) {
            figures.addShare(
                    "Cron pings: share of pings",
                    PingsScenario.measure("Cron pings", target, bench, bench.wrk(), figures),
                    PingsScenario.SUSTAINED);
        }
    }

    @Override
    public boolean needsPingwheel() {
        return true;
    }

    /** With a grace time in which it cannot go down during a test. */
    private static JsonObject cronCheck(int number, Random random) {
        return new JsonObject()
                .put("name", "benchmark-cron-" + number)
                .put("schedule", schedule(random))
                .put("tz", ZONES.get(random.nextInt(ZONES.size())))
                .put("grace", Duration.ofDays(30).toSeconds());
    }

    private static String schedule(Random random) {
        int minute = random.nextInt(60);
        String time = minute + " " + random.nextInt(24);
        return switch (random.nextInt(10)) {
            case 0 -> "* * * * *";
            case 1 -> "*/5 * * * *";
            case 2 -> "*/15 8-18 * * 1-5";
            case 3, 4 -> minute + " * * * *";
            case 5 -> time + " * * " + random.nextInt(7);
            case 6 -> time + " 1 * *";
            default -> time + " * * *";
        };
    }
}
