package io.pingwheel.control.operator;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.store.backend.ClusterState;
import io.pingwheel.store.health.InstallationTotals;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells an operator about all projects and processes together. It changes nothing. */
public final class OperatorService {
    private static final int SICK_CHANNELS_MAX = 20;

    private final ClusterState cluster;

    /** The shards are absent while Redis does not answer. */
    public record Health(
            Optional<List<ClusterState.Shard>> shards, long overdueMs, List<ClusterState.SickChannel> sickChannels) {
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

    public OperatorService(ControlContext context) {
        cluster = new ClusterState(
                context.database(),
                context.redis(),
                context.backend().installation(),
                context.backend().clock());
    }

    /** Succeeds if PostgreSQL answers. */
    public Future<Void> probe() {
        return InstallationTotals.probe(cluster.sql());
    }

    public Future<InstallationTotals> totals() {
        return InstallationTotals.read(cluster.sql());
    }

    public Future<Health> health() {
        Future<Optional<List<ClusterState.Shard>>> shards =
                cluster.shards().map(Optional::of).otherwise(Optional.empty());
        Future<Long> overdue = cluster.overdueMs();
        Future<List<ClusterState.SickChannel>> sick = cluster.sickChannels(SICK_CHANNELS_MAX);
        return Future.all(shards, overdue, sick)
                .map(read -> new Health(shards.result(), overdue.result(), sick.result()));
    }
}
