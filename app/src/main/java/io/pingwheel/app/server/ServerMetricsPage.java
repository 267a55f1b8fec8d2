package io.pingwheel.app.server;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.Vertx;

/** The text of {@code /metrics}. Backlogs are measured for each scrape, so that an idle server does no work for them. */
final class ServerMetricsPage {
    static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private final PrometheusMeterRegistry registry;
    private volatile double streamBacklog = Double.NaN;
    private volatile double outboxBacklog = Double.NaN;

    ServerMetricsPage(PrometheusMeterRegistry registry) {
        this.registry = registry;
        Gauge.builder("pingwheel.stream.backlog.entries", () -> streamBacklog)
                .description("Stream entries that wait for an evaluator, in all shards")
                .register(registry);
        Gauge.builder("pingwheel.outbox.backlog.alerts", () -> outboxBacklog)
                .description("Alerts that wait for delivery, in all channels")
                .register(registry);
    }

    /** A backlog that could not be measured shows as NaN. */
    Future<String> render(Vertx vertx, Future<Long> streamEntries, Future<Long> outboxAlerts) {
        return Future.join(streamEntries, outboxAlerts).transform(measured -> {
            streamBacklog = streamEntries.succeeded() ? streamEntries.result().doubleValue() : Double.NaN;
            outboxBacklog = outboxAlerts.succeeded() ? outboxAlerts.result().doubleValue() : Double.NaN;
            return vertx.executeBlocking(registry::scrape, false);
        });
    }
}
