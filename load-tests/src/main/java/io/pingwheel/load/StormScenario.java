package io.pingwheel.load;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Every check misses the very same deadline, and all their alerts go to one webhook. */
final class StormScenario implements Scenario {
    private static final Measure STORED = new Measure("Storm: all alerts stored after", Measure.Unit.MILLISECONDS);
    private static final Measure DELIVERED = new Measure("Storm: alerts delivered", Measure.Unit.PER_SECOND);
    private static final String DOWN_ALERTS = "pingwheel_alerts_total{event=\"check.down\"}";
    private static final DateTimeFormatter ON_CALENDAR =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private static final int CHECKS_PER_SAMPLE = 20;
    private static final int PINGS_PER_SECOND_MIN = 8_000;
    private static final Duration MARGIN = Duration.ofSeconds(6);
    private static final Duration ALERT_LIMIT = Duration.ofMinutes(3);
    private static final Duration WAIT_FOR_DOUBLES = Duration.ofSeconds(2);

    @Override
    public String name() {
        return "storm";
    }

    @Override
    public boolean needsPingwheel() {
        return true;
    }

    @Override
    public void run(Bench bench, Figures figures) throws IOException, InterruptedException {
        try (WebhookReceiver receiver = new WebhookReceiver();
                Target target = bench.openTarget()) {
            receiver.warmUp();
            String channel = target.api().createWebhook("storm", receiver.url());
            Duration preparation = estimatePreparation(target, bench.checks());
            Instant deadline = Instant.now().plus(preparation).truncatedTo(ChronoUnit.SECONDS);
            String schedule = ON_CALENDAR.format(deadline);
            List<Check> checks = target.api()
                    .createAll(IntStream.range(0, bench.checks())
                            .mapToObj(i -> JsonObject.of(
                                    "name",
                                    "storm-" + i,
                                    "schedule",
                                    schedule,
                                    "tz",
                                    "UTC",
                                    "grace",
                                    0,
                                    "channels",
                                    channel))
                            .toList());
            target.pingEach(bench.wrk(), checks);
            long goal = target.counter(DOWN_ALERTS).orElse(0) + checks.size();
            sleepUntil(deadline);

            if (!Poll.until(ALERT_LIMIT, () -> target.counter(DOWN_ALERTS).orElse(0) >= goal)) {
                throw new BenchmarkFailure("not all alerts were stored within " + ALERT_LIMIT.toMinutes() + " minutes");
            }
            Instant stored = Instant.now();
            if (Poll.until(ALERT_LIMIT, () -> receiver.count() >= checks.size())) {
                Thread.sleep(WAIT_FOR_DOUBLES.toMillis());
            }
            Map<String, Instant> deadlines = checks.stream().collect(Collectors.toMap(Check::name, check -> deadline));
            long lastUs = AlertAudit.delays(deadlines, receiver.take()).getMaxValue();
            figures.add(STORED, ChronoUnit.MICROS.between(deadline, stored) / 1e3);
            figures.add(DELIVERED, checks.size() * 1e6 / lastUs);
        }
    }

    /** The deadline is part of each check, so it is fixed before they exist. Two samples: the first warms up. */
    private static Duration estimatePreparation(Target target, int count) throws IOException, InterruptedException {
        List<JsonObject> sample = IntStream.rangeClosed(0, count / CHECKS_PER_SAMPLE)
                .mapToObj(i -> ManagementApi.quietCheck("storm-sample-" + i))
                .toList();
        target.api().createAll(sample);
        long startNs = System.nanoTime();
        target.api().createAll(sample);
        Duration creation = Duration.ofNanos(System.nanoTime() - startNs).multipliedBy(CHECKS_PER_SAMPLE);
        return creation.plus(creation.dividedBy(2))
                .plusSeconds(count / PINGS_PER_SECOND_MIN)
                .plus(MARGIN);
    }

    private static void sleepUntil(Instant deadline) throws InterruptedException {
        long waitMs = Duration.between(Instant.now(), deadline).toMillis();
        if (waitMs <= 0) {
            throw new BenchmarkFailure("creating and pinging the checks ran " + -waitMs + " ms past their deadline");
        }
        System.err.printf("The deadline is in %,d ms%n", waitMs);
        Thread.sleep(waitMs);
    }
}
