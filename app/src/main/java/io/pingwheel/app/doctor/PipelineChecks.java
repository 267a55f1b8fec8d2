package io.pingwheel.app.doctor;

import static java.util.Objects.requireNonNull;

import io.pingwheel.app.databases.CommandDatabases;
import io.pingwheel.core.Words;
import io.pingwheel.ingest.Backlog;
import io.pingwheel.store.Installation;
import io.pingwheel.store.backend.ClusterState;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.health.Diagnoser;
import io.pingwheel.store.health.Diagnosis;
import io.pingwheel.store.health.HealthSigns;
import io.pingwheel.store.health.Stoppage;
import io.pingwheel.store.postgres.PostgresFacts;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.redis.RedisFacts;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.store.stream.StreamSizes;
import io.pingwheel.store.time.AgreedClock;
import io.pingwheel.store.time.ClockReader;
import io.pingwheel.store.time.EventLoopScheduler;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The checks of the work that Pingwheel's processes do. */
record PipelineChecks(CommandDatabases databases, Installation installation, long backlogBytesMax) {
    private static final int CHANNELS_LISTED_MAX = 20;
    private static final String OWNERS = "Shard owners";
    private static final String LIFE = "Signs of life";
    private static final String BACKLOG = "Backlog";
    private static final String ALERTS = "Alerts";

    /** Makes the same diagnosis as the server's processes, and adds a line for each subject that is in order. */
    List<DoctorFinding> pipeline(boolean redisAnswers, Set<Stoppage> seenHere) {
        long fullestPercent = redisAnswers ? fullestPercent() : 0;
        Set<Stoppage> own = new HashSet<>(seenHere);
        if (fullestPercent >= 100) {
            own.add(Stoppage.BACKLOG_FULL);
        }
        Diagnosis diagnosis = databases.call((sql, redis) -> agreedClock(sql, redis)
                .compose(clock -> new Diagnoser(new ClusterState(sql, redis, installation, clock))
                        .look(new HealthSigns(false, own), ClusterState.LIFE_AGE_MS_MAX)));
        List<DoctorFinding> inOrder = new ArrayList<>();
        if (!diagnosis.shards().isEmpty()) {
            inOrder.addAll(List.of(
                    owners(diagnosis.shards()), life(diagnosis.shards()), backlog(diagnosis.shards(), fullestPercent)));
        }
        long waiting = databases.call((sql, redis) -> new Outbox(sql).size());
        inOrder.add(DoctorFinding.ok(ALERTS, waiting + " waiting, none overdue"));
        List<DoctorFinding> stoppages = diagnosis.stoppages().keySet().stream()
                .filter(stoppage -> redisAnswers || stoppage != Stoppage.REDIS_AWAY)
                .map(stoppage -> new DoctorFinding(
                        stoppage.isOngoing() ? DoctorFinding.Level.FAIL : DoctorFinding.Level.WARN,
                        subject(stoppage),
                        diagnosis.describe(stoppage)))
                .toList();
        inOrder.removeIf(
                line -> stoppages.stream().anyMatch(found -> found.subject().equals(line.subject())));
        return Stream.concat(inOrder.stream(), stoppages.stream()).toList();
    }

    /** A user's channel is no fault of the installation, so it only warns. */
    List<DoctorFinding> channels() {
        List<ClusterState.SickChannel> sick = databases.call(
                (sql, redis) -> new ClusterState(sql, redis, installation).sickChannels(CHANNELS_LISTED_MAX));
        if (sick.isEmpty()) {
            return List.of(DoctorFinding.ok("Channels", "none is disabled or failing"));
        }
        List<DoctorFinding> findings = new ArrayList<>();
        for (ClusterState.SickChannel channel : sick) {
            findings.add(DoctorFinding.warn(
                    "Channels",
                    "%s \"%s\" (%s) is %s: %s; %s"
                            .formatted(
                                    channel.kind(),
                                    channel.name(),
                                    channel.uuid(),
                                    channel.disabled() ? "disabled" : "failing",
                                    channel.reason(),
                                    channel.disabled() ? "correct its settings" : "check its receiver")));
        }
        long unlisted = sick.get(0).total() - sick.size();
        if (unlisted > 0) {
            findings.add(DoctorFinding.warn("Channels", unlisted + " more are disabled or failing"));
        }
        return findings;
    }

    private static String subject(Stoppage stoppage) {
        return switch (stoppage) {
            case POSTGRES_AWAY, POSTGRES_READ_ONLY -> "PostgreSQL";
            case LISTEN_LOST -> "PostgreSQL LISTEN";
            case REDIS_AWAY -> "Redis";
            case SELF_CHECK_FAILING -> "Self-check";
            case NO_EVALUATOR -> OWNERS;
            case NO_INGEST -> LIFE;
            case SHARD_STUCK, BACKLOG_FULL -> BACKLOG;
            case NO_NOTIFIER, NOTIFIER_STUCK, ALERTS_UNCLAIMED -> ALERTS;
            case SET_ASIDE -> "Set aside";
        };
    }

    private static DoctorFinding owners(List<ClusterState.Shard> shards) {
        long evaluators =
                shards.stream().map(ClusterState.Shard::owner).distinct().count();
        return DoctorFinding.ok(
                OWNERS, Words.count(shards.size(), "shard") + " on " + Words.count(evaluators, "evaluator"));
    }

    private static DoctorFinding life(List<ClusterState.Shard> shards) {
        long silent = shards.stream().filter(shard -> !shard.isAlive()).count();
        return silent == 0
                ? DoctorFinding.ok(LIFE, "recent in every shard")
                : DoctorFinding.fail(
                        LIFE,
                        "no recent one in " + Words.count(silent, "shard") + ", so no deadline fires there; see below");
    }

    private static DoctorFinding backlog(List<ClusterState.Shard> shards, long fullestPercent) {
        long entries =
                shards.stream().mapToLong(ClusterState.Shard::backlogEntries).sum();
        return DoctorFinding.ok(
                BACKLOG,
                "entries waiting: " + entries + "; the fullest shard has " + fullestPercent + "% of its share");
    }

    private long fullestPercent() {
        long fullestBytes = Collections.max(
                databases.<List<Long>>call((sql, redis) -> new StreamSizes(redis, installation).bytes()));
        return 100 * fullestBytes / Backlog.shareBytes(backlogBytesMax, installation.shardCount());
    }

    /** The time that the server's processes go by, which this machine's clock alone may not show. */
    private static Future<AgreedClock> agreedClock(Sql sql, RedisLink redis) {
        AgreedClock clock = AgreedClock.ofThisHost();
        ClockReader reader = new ClockReader(
                new EventLoopScheduler(requireNonNull(Vertx.currentContext())),
                clock,
                () -> RedisFacts.timeMs(redis),
                () -> PostgresFacts.timeMs(sql));
        return reader.start().onSuccess(read -> reader.stop()).map(clock);
    }
}
