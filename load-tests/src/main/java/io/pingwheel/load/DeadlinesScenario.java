package io.pingwheel.load;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;

/**
 * The time from a missed deadline to its webhook, under half the top load: a server's very first alerts, and those
 * that follow a warm-up.
 */
final class DeadlinesScenario implements Scenario {
    private static final int DEADLINES_PER_SECOND = 400;
    private static final int ROUND_SECONDS = 5;
    private static final Duration TIMEOUT = Duration.ofSeconds(6);
    private static final Duration ALERT_LIMIT = Duration.ofSeconds(60);
    private static final int WAIT_FOR_DOUBLES_SECONDS = 3;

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
        Wrk half = bench.wrk().pacedAt(PingsScenario.topRate(bench, figures) / 2);
        try (WebhookReceiver receiver = new WebhookReceiver();
                Target target = bench.openFull()) {
            receiver.warmUp();
            String channel = target.api().createWebhook("benchmark", receiver.url());
            List<Check> first = create(target, "first-", channel, ROUND_SECONDS);
            List<Check> warmUp = create(target, "warm-", channel, bench.warmUpSeconds());
            List<Check> later = create(target, "later-", channel, ROUND_SECONDS);
            target.burst(bench.wrk(), target.checks(), bench.warmUpSeconds());
            int seconds =
                    2 * (ROUND_SECONDS + WAIT_FOR_DOUBLES_SECONDS) + bench.warmUpSeconds() + (int) TIMEOUT.toSeconds();
            FutureTask<Target.Burst> load = new FutureTask<>(() -> target.burst(half, target.checks(), seconds));
            new Thread(load).start();
            TimeUnit.SECONDS.sleep(WAIT_FOR_DOUBLES_SECONDS);
            pingOnTime(first, receiver);
            pingOnTime(warmUp, receiver);
            Histogram replies = pingOnTime(later, receiver);
            Wrk.Result background = load.get().replies();
            Poll.until(ALERT_LIMIT, () -> receiver.count() >= first.size() + warmUp.size() + later.size());

            List<Alert> alerts = receiver.take();
            Histogram firstDelays = delays(target, first, alerts);
            delays(target, warmUp, alerts);
            Histogram delays = delays(target, later, alerts);
            if (alerts.size() != first.size() + warmUp.size() + later.size()) {
                throw new BenchmarkFailure("an alert came for a check that was on time");
            }
            figures.add(
                    new Measure("Deadlines: load meanwhile", Measure.Unit.PER_SECOND),
                    background.perSecondUntil(background.lastReply()));
            figures.add("Deadline to webhook, first alerts:", Latency.of(firstDelays));
            figures.add("Deadline to webhook:", Latency.of(delays));
            figures.add("Ping to reply, under that load:", Latency.of(replies));
            LatencyLog.add(bench.logs(), "Deadline to webhook", delays);
            LatencyLog.add(bench.logs(), "Ping to reply", replies);
        } catch (ExecutionException e) {
            throw new IOException("the load failed: " + e.getMessage(), e);
        }
    }

    private static List<Check> create(Target target, String prefix, String channel, int seconds)
            throws IOException, InterruptedException {
        return target.api()
                .createAll(IntStream.range(0, DEADLINES_PER_SECOND * seconds)
                        .mapToObj(i -> JsonObject.of(
                                "name", prefix + i, "timeout", TIMEOUT.toSeconds(), "grace", 0, "channels", channel))
                        .toList());
    }

    /** No ping waits for the reply to another, and each reply is timed from when its ping was due to be sent. */
    private static Histogram pingOnTime(List<Check> checks, WebhookReceiver client)
            throws ExecutionException, InterruptedException {
        List<CompletableFuture<Long>> replies = new ArrayList<>();
        long startNs = System.nanoTime();
        for (Check check : checks) {
            long dueNs = startNs + TimeUnit.SECONDS.toNanos(replies.size()) / DEADLINES_PER_SECOND;
            LockSupport.parkNanos(dueNs - System.nanoTime());
            replies.add(client.pingLater(check.pingUrl()).thenApply(done -> System.nanoTime() - dueNs));
        }
        Histogram micros = new Histogram(3);
        for (CompletableFuture<Long> reply : replies) {
            micros.recordValue(Math.max(0, reply.get() / 1000));
        }
        return micros;
    }

    private static Histogram delays(Target target, List<Check> checks, List<Alert> alerts)
            throws IOException, InterruptedException {
        Map<String, Instant> deadlines = new HashMap<>();
        for (Check check : checks) {
            List<Instant> pings = target.api().pingTimes(check);
            if (pings.size() != 1) {
                throw new BenchmarkFailure(check.name() + " was pinged once, but its log holds " + pings.size());
            }
            deadlines.put(check.name(), pings.get(0).plus(TIMEOUT));
        }
        return AlertAudit.delays(
                deadlines,
                alerts.stream()
                        .filter(alert -> deadlines.containsKey(alert.checkName()))
                        .toList());
    }
}
