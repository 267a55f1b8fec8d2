package io.pingwheel.load;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** The time from a missed deadline to its webhook: a server's very first alerts, then the same again. */
final class DeadlinesScenario implements Scenario {
    private static final int DEADLINES = 2_000;
    private static final Duration SPREAD = Duration.ofSeconds(5);
    private static final Duration TIMEOUT = Duration.ofSeconds(6);
    private static final Duration ALERT_LIMIT = TIMEOUT.plusSeconds(60);
    private static final Duration WAIT_FOR_DOUBLES = Duration.ofSeconds(2);

    @Override
    public String name() {
        return "deadlines";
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
            String channel = target.api().createWebhook("benchmark", receiver.url());
            // Only a check that was pinged has a deadline, and the wheel should be as full as in real life.
            List<Check> population = target.populate(bench.checks());
            target.pingEach(bench.wrk(), population);
            figures.add("Deadline to webhook, first round:", round("first", target, channel, receiver));
            figures.add("Deadline to webhook, second round:", round("second", target, channel, receiver));
        }
    }

    private static Latency round(String name, Target target, String channel, WebhookReceiver receiver)
            throws IOException, InterruptedException {
        List<Check> checks = target.api()
                .createAll(IntStream.range(0, DEADLINES)
                        .mapToObj(i -> new JsonObject()
                                .put("name", "deadline-" + name + "-" + i)
                                .put("timeout", TIMEOUT.toSeconds())
                                .put("grace", 0)
                                .put("channels", channel))
                        .toList());

        long startNs = System.nanoTime();
        for (int i = 0; i < checks.size(); i++) {
            LockSupport.parkNanos(startNs + SPREAD.toNanos() * i / checks.size() - System.nanoTime());
            target.ping(checks.get(i));
        }
        if (Poll.until(ALERT_LIMIT, () -> receiver.count() >= checks.size())) {
            Thread.sleep(WAIT_FOR_DOUBLES.toMillis());
        }

        // Read only now, so that these requests do not compete with the alerts.
        Map<String, Instant> deadlines = new HashMap<>();
        for (Check check : checks) {
            List<Instant> pings = target.api().pingTimes(check);
            if (pings.size() != 1) {
                throw new BenchmarkFailure(check.name() + " was pinged once, but its log holds " + pings.size());
            }
            deadlines.put(check.name(), pings.get(0).plus(TIMEOUT));
        }
        return Latency.of(AlertAudit.delays(deadlines, receiver.take()));
    }
}
