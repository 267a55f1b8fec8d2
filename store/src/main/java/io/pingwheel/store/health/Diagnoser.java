package io.pingwheel.store.health;

import io.pingwheel.core.Millis;
import io.pingwheel.core.Words;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.backend.ClusterState;
import io.pingwheel.store.postgres.PostgresFacts;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.shard.SetAside;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;

/** Looks at the whole installation, whichever processes do the work, and finds each {@link Stoppage}. It changes nothing. */
public record Diagnoser(ClusterState cluster) {
    public static final Duration ANSWER_TIME_MAX = Duration.ofSeconds(5);

    /** A working shard may have this many entries waiting, such as the results of polls while no ingest runs. */
    private static final long PASSING_ENTRIES_MAX = 2;

    private static final long SET_ASIDE_SHOWN_MS = Duration.ofDays(1).toMillis();

    /**
     * It never fails. What cannot be read is not reported, but the database that keeps it from being read is.
     *
     * @param own what the caller knows from its own work
     * @param lifeAgeMsMax a shard is silent if it has committed no sign of life for longer
     */
    public Future<Diagnosis> look(HealthSigns own, long lifeAgeMsMax) {
        Map<Stoppage, String> found = new EnumMap<>(Stoppage.class);
        own.stoppages().forEach(stoppage -> found.put(stoppage, ""));
        Future<Void> redis = cluster.redis().ping().timeout(ANSWER_TIME_MAX);
        Future<Stored> postgres = Stored.read(cluster).timeout(ANSWER_TIME_MAX);
        return Future.join(redis, postgres).transform(asked -> {
            if (redis.failed()) {
                found.put(Stoppage.REDIS_AWAY, FailureLog.describe(redis.cause()));
            }
            if (postgres.failed()) {
                found.put(postgresStoppage(postgres.cause()), FailureLog.describe(postgres.cause()));
                return Future.succeededFuture(new Diagnosis(found, List.of(), OptionalLong.empty()));
            }
            postgres.result().judge(own, cluster.clock().nowMs(), found);
            Future<List<ClusterState.Shard>> shards =
                    redis.failed() ? Future.succeededFuture(List.of()) : readShards(found);
            return shards.map(read -> {
                judgeShards(read, lifeAgeMsMax, found);
                return new Diagnosis(
                        found,
                        read,
                        OptionalLong.of(postgres.result().setAside().count()));
            });
        });
    }

    /** What PostgreSQL alone can say. */
    private record Stored(
            boolean readOnly,
            HealthSigns signs,
            Optional<String> selfCheckFailure,
            long overdueMs,
            SetAside.Summary setAside) {
        static Future<Stored> read(ClusterState cluster) {
            Sql sql = cluster.sql();
            // The other queries wait for the first answer, so that they do not pile up at a server that hangs.
            return PostgresFacts.read(sql).compose(facts -> {
                Future<HealthSigns> signs = HealthSigns.read(sql);
                Future<Optional<String>> failure = SelfCheckAlerts.reason(sql);
                Future<Long> overdueMs = cluster.overdueMs();
                Future<SetAside.Summary> setAside = SetAside.summary(sql);
                return Future.all(signs, failure, overdueMs, setAside)
                        .map(read -> new Stored(
                                facts.readOnly(),
                                signs.result(),
                                failure.result(),
                                overdueMs.result(),
                                setAside.result()));
            });
        }

        void judge(HealthSigns own, long nowMs, Map<Stoppage, String> found) {
            signs.stoppages().forEach(stoppage -> found.putIfAbsent(stoppage, ""));
            selfCheckFailure.ifPresent(reason -> found.put(Stoppage.SELF_CHECK_FAILING, reason));
            if (setAside.latestMs() != Millis.NONE && nowMs - setAside.latestMs() < SET_ASIDE_SHOWN_MS) {
                found.put(
                        Stoppage.SET_ASIDE,
                        setAside.count() + " kept, the latest from "
                                + Words.time(setAside.latestMs(), ZoneId.of("UTC")));
            }
            if (readOnly) {
                found.put(Stoppage.POSTGRES_READ_ONLY, "");
            } else if (!signs.notifierRuns() && !own.notifierRuns()) {
                found.put(Stoppage.NO_NOTIFIER, "");
            } else if (overdueMs > ClusterState.OVERDUE_MS_MAX) {
                found.put(Stoppage.ALERTS_UNCLAIMED, "");
            }
        }
    }

    private static Stoppage postgresStoppage(Throwable failure) {
        return FailureLog.describe(failure).contains("read-only")
                ? Stoppage.POSTGRES_READ_ONLY
                : Stoppage.POSTGRES_AWAY;
    }

    /** Both servers have just answered, so a failure is most likely a stream that Redis cannot read. */
    private Future<List<ClusterState.Shard>> readShards(Map<Stoppage, String> found) {
        return cluster.shards().timeout(ANSWER_TIME_MAX).otherwise(failure -> {
            found.put(Stoppage.SHARD_STUCK, "the shards cannot be read: " + FailureLog.describe(failure));
            return List.of();
        });
    }

    /** A silent shard with entries waiting is its evaluator's fault. With none, it is ingest's. */
    private static void judgeShards(List<ClusterState.Shard> shards, long lifeAgeMsMax, Map<Stoppage, String> found) {
        Predicate<ClusterState.Shard> unowned = shard -> shard.owner().isEmpty();
        Predicate<ClusterState.Shard> silent = shard -> shard.lifeAgeMs() > lifeAgeMsMax;
        Predicate<ClusterState.Shard> behind = shard -> shard.backlogEntries() > PASSING_ENTRIES_MAX;
        count(shards, unowned).ifPresent(some -> found.put(Stoppage.NO_EVALUATOR, some));
        count(shards, silent.and(behind).and(unowned.negate()))
                .ifPresent(some -> found.put(Stoppage.SHARD_STUCK, some));
        if (!found.containsKey(Stoppage.BACKLOG_FULL)) {
            count(shards, silent.and(behind.negate())).ifPresent(some -> found.put(Stoppage.NO_INGEST, some));
        }
    }

    private static Optional<String> count(List<ClusterState.Shard> shards, Predicate<ClusterState.Shard> affected) {
        long count = shards.stream().filter(affected).count();
        return count == 0 ? Optional.empty() : Optional.of(count + " of " + Words.count(shards.size(), "shard"));
    }
}
