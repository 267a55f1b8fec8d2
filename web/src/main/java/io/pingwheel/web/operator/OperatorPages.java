package io.pingwheel.web.operator;

import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.distribution.HistogramSnapshot;
import io.pingwheel.control.Control;
import io.pingwheel.control.operator.OperatorService;
import io.pingwheel.store.ProcessMeters;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Shows shards, backlog and latencies. */
public final class OperatorPages {
    private final OperatorService operator;

    /**
     * One of this process's timers.
     *
     * @param percentiles p50, p90, p99 and p99.9 over the last two minutes, in words
     */
    public record Latency(String description, long count, List<String> percentiles) {}

    /** The health is that of the whole installation, and the latencies are those of this process. */
    public record View(OperatorService.Health health, List<Latency> latencies) {}

    public OperatorPages(Control control) {
        operator = control.operator();
    }

    public List<Page> pages() {
        return List.of(Page.get("/operator", Page.Needs.OPERATOR, this::show));
    }

    private Future<Void> show(PageRequest request) {
        return operator.health()
                .compose(health -> request.show(
                        "operator/show",
                        new View(health, latencies(request.http().vertx()))));
    }

    private static List<Latency> latencies(Vertx vertx) {
        return Stream.of("pingwheel.acknowledge", "pingwheel.ping.to.commit", "pingwheel.deadline.to.alert")
                .flatMap(name -> ProcessMeters.of(vertx).stream()
                        .flatMap(meters -> meters.registry().find(name).timers().stream()))
                .map(OperatorPages::latency)
                .toList();
    }

    private static Latency latency(Timer timer) {
        HistogramSnapshot snapshot = timer.takeSnapshot();
        return new Latency(
                String.valueOf(timer.getId().getDescription()),
                snapshot.count(),
                Stream.of(snapshot.percentileValues())
                        .map(each -> each.value(TimeUnit.MILLISECONDS))
                        .map(ms -> ms > 0 ? String.format(Locale.ROOT, ms < 100 ? "%.1f ms" : "%,.0f ms", ms) : "–")
                        .toList());
    }
}
