package io.pingwheel.web.operator;

import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.distribution.HistogramSnapshot;
import io.pingwheel.control.Control;
import io.pingwheel.store.ProcessMeters;
import io.pingwheel.store.backend.ClusterState;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Shows shards, backlog and latencies. */
public final class OperatorPages {
    private static final int SICK_CHANNELS_MAX = 20;

    private final ClusterState cluster;
    private final Vertx vertx;

    /**
     * One of this process's timers.
     *
     * @param percentiles p50, p90, p99 and p99.9 over the last two minutes, in words
     */
    public record Latency(String description, long count, List<String> percentiles) {}

    /** The shards are absent while Redis does not answer. */
    public record View(
            Optional<List<ClusterState.Shard>> shards,
            long overdueMs,
            List<ClusterState.SickChannel> sickChannels,
            List<Latency> latencies) {
        public long owners() {
            return known().flatMap(shard -> shard.owner().stream()).distinct().count();
        }

        public long troubled() {
            return known().filter(shard -> shard.owner().isEmpty() || !shard.isAlive())
                    .count();
        }

        public long backlogEntries() {
            return known().mapToLong(ClusterState.Shard::backlogEntries).sum();
        }

        public long lagMs() {
            return known().mapToLong(ClusterState.Shard::lagMs).max().orElse(0);
        }

        private Stream<ClusterState.Shard> known() {
            return shards.stream().flatMap(List::stream);
        }
    }

    public OperatorPages(Control control) {
        cluster = new ClusterState(
                control.context().database(),
                control.context().redis(),
                control.context().backend().installation(),
                control.context().backend().clock());
        vertx = control.context().vertx();
    }

    public List<Page> pages() {
        return List.of(Page.get("/operator", Page.Needs.OPERATOR, this::show));
    }

    private Future<Void> show(PageRequest visit) {
        Future<Optional<List<ClusterState.Shard>>> shards =
                cluster.shards().map(Optional::of).otherwise(Optional.empty());
        Future<Long> overdue = cluster.overdueMs();
        Future<List<ClusterState.SickChannel>> sick = cluster.sickChannels(SICK_CHANNELS_MAX);
        return Future.all(shards, overdue, sick)
                .compose(read -> visit.show(
                        "operator/show", new View(shards.result(), overdue.result(), sick.result(), latencies())));
    }

    private List<Latency> latencies() {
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
