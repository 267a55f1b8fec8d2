package io.pingwheel.evaluator;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.store.Latencies;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.stream.StreamEntry;
import io.pingwheel.store.stream.StreamRecord;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** What the evaluator shows on {@code /metrics}. */
final class EvaluatorMetrics {
    private final Counter pings;
    private final Counter commits;
    private final Map<AlertEvent, Counter> alerts = new EnumMap<>(AlertEvent.class);
    private final Timer pingToCommit;
    private final AtomicInteger shards = new AtomicInteger();
    private final AtomicInteger checks = new AtomicInteger();

    EvaluatorMetrics(MeterRegistry registry) {
        pings = Counter.builder("pingwheel.pings.committed")
                .description("Pings that reached PostgreSQL")
                .register(registry);
        commits = Counter.builder("pingwheel.commits")
                .description("Batches committed")
                .register(registry);
        for (AlertEvent event :
                EnumSet.complementOf(EnumSet.of(AlertEvent.CHANNEL_DISABLED, AlertEvent.CHANNEL_FAILING))) {
            alerts.put(
                    event,
                    Counter.builder("pingwheel.alerts")
                            .description("Alerts raised, however many channels they have")
                            .tag("event", event.wireName())
                            .register(registry));
        }
        pingToCommit = Latencies.timer(registry, "pingwheel.ping.to.commit", "From Redis taking a ping to its commit");
        Gauge.builder("pingwheel.shards.owned", shards::get)
                .description("Shards that this process evaluates")
                .register(registry);
        Gauge.builder("pingwheel.checks.watched", checks::get)
                .description("Checks in those shards")
                .register(registry);
    }

    void owns(Collection<Shard> owned) {
        shards.set(owned.size());
        checks.set(owned.stream().mapToInt(Shard::checkCount).sum());
    }

    void committed(Batch batch, List<StreamEntry> entries, long streamTimeMs) {
        int count = 0;
        for (StreamEntry entry : entries) {
            for (StreamRecord record : entry.records()) {
                if (record instanceof StreamRecord.Pinged) {
                    pingToCommit.record(Math.max(0, streamTimeMs - entry.timeMs()), TimeUnit.MILLISECONDS);
                    count++;
                }
            }
        }
        pings.increment(count);
        commits.increment();
        batch.alerts().forEach(each -> requireNonNull(alerts.get(each.alert().event()))
                .increment());
    }
}
