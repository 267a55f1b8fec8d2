package io.pingwheel.notifier.delivery;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.store.Latencies;
import java.util.concurrent.TimeUnit;

/** What the notifier shows on {@code /metrics}. */
final class NotifierMetrics {
    private final Counter delivered;
    private final Counter failed;
    private final Counter givenUp;
    private final Timer deadlineToAlert;

    NotifierMetrics(MeterRegistry registry) {
        delivered = attempts(registry, "delivered");
        failed = attempts(registry, "retried");
        givenUp = attempts(registry, "given_up");
        deadlineToAlert = Latencies.timer(
                registry,
                "pingwheel.deadline.to.alert",
                "From a deadline, or the ping behind an alert, to its delivery");
    }

    void delivered(Alert alert) {
        delivered.increment();
        deadlineToAlert.record(Math.max(0, System.currentTimeMillis() - alert.atMs()), TimeUnit.MILLISECONDS);
    }

    void failed() {
        failed.increment();
    }

    void gaveUp() {
        givenUp.increment();
    }

    private static Counter attempts(MeterRegistry registry, String outcome) {
        return Counter.builder("pingwheel.delivery.attempts")
                .description("Attempts to deliver an alert to a channel")
                .tag("outcome", outcome)
                .register(registry);
    }
}
