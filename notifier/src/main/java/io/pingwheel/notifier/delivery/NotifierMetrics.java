package io.pingwheel.notifier.delivery;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.store.Latencies;
import io.pingwheel.store.channel.DeliveryLog;
import io.pingwheel.store.postgres.Columns;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** What the notifier shows on {@code /metrics}. */
final class NotifierMetrics {
    private final Map<DeliveryLog.Result, Counter> attempts = new EnumMap<>(DeliveryLog.Result.class);
    private final Timer deadlineToAlert;

    NotifierMetrics(MeterRegistry registry) {
        for (DeliveryLog.Result result : DeliveryLog.Result.values()) {
            attempts.put(result, attempts(registry, result));
        }
        deadlineToAlert = Latencies.timer(
                registry,
                "pingwheel.deadline.to.alert",
                "From a deadline, or the ping behind an alert, to its delivery");
    }

    static Counter attempts(MeterRegistry registry, DeliveryLog.Result result) {
        return Counter.builder("pingwheel.delivery.attempts")
                .description("Attempts to deliver an alert to a channel")
                .tag("outcome", Columns.name(result))
                .register(registry);
    }

    void attempted(DeliveryLog.Result result) {
        requireNonNull(attempts.get(result)).increment();
    }

    void delivered(Alert alert, long nowMs) {
        deadlineToAlert.record(Math.max(0, nowMs - alert.atMs()), TimeUnit.MILLISECONDS);
    }
}
