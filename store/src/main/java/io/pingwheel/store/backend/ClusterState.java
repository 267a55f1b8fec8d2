package io.pingwheel.store.backend;

import io.pingwheel.core.Millis;
import io.pingwheel.store.Installation;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.store.shard.Leases;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.time.AgreedClock;
import io.vertx.core.Future;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads how the whole installation is doing, whichever processes do the work. It changes nothing. */
public record ClusterState(Sql sql, RedisLink redis, Installation installation, AgreedClock clock) {
    /** Ingest leaves a sign of life each second, so an older one means that the pipeline has stalled. */
    public static final long LIFE_AGE_MS_MAX = 15_000;

    /** A notifier claims a due alert within seconds. */
    public static final long OVERDUE_MS_MAX = 15_000;

    /**
     * One shard.
     *
     * @param owner the evaluator whose lease is running, if any
     * @param lastLifeMs the time of the last committed sign of life, or {@link Millis#NONE}
     * @param lifeAgeMs the time since then, or {@link Millis#NONE}
     * @param backlogEntries how many entries its stream holds
     */
    public record Shard(
            int id, Optional<UUID> owner, StreamId position, long lastLifeMs, long lifeAgeMs, long backlogEntries) {

        /** How far its evaluator is behind the entries that wait, or 0 if none does or it has never committed. */
        public long lagMs() {
            return backlogEntries == 0 || lifeAgeMs == Millis.NONE ? 0 : lifeAgeMs;
        }

        public boolean isAlive() {
            return lifeAgeMs <= LIFE_AGE_MS_MAX;
        }
    }

    /**
     * A channel that is disabled, or whose last attempt failed.
     *
     * @param total how many such channels there are, listed or not
     */
    public record SickChannel(UUID uuid, String kind, String name, boolean disabled, String reason, long total) {}

    private record Stored(int id, @Nullable UUID owner, StreamId position, long lastLifeMs) {}

    /** For a command that does not judge the ages of signs of life, and so can go by its own host's clock. */
    public ClusterState(Sql sql, RedisLink redis, Installation installation) {
        this(sql, redis, installation, AgreedClock.ofThisHost());
    }

    /** In order of id. */
    public Future<List<Shard>> shards() {
        return sql.list(
                        """
                        SELECT s.id, e.id, position_ms, position_sequence, last_life_ms
                        FROM shards s LEFT JOIN evaluators e ON e.id = s.owner AND %s ORDER BY s.id"""
                                .formatted(Leases.IS_RUNNING),
                        row -> new Stored(
                                row.getInteger(0),
                                row.getUUID(1),
                                new StreamId(row.getLong(2), row.getLong(3)),
                                Columns.millis(row, 4)))
                .compose(this::withStreams);
    }

    /**
     * The longest that any channel with a due alert has been free for a notifier to claim, or 0. A channel that is being
     * served, or that rests after a failure or for its rate, is not free.
     */
    public Future<Long> overdueMs() {
        // Hopping from one channel's earliest alert to the next channel's costs the same however many alerts wait.
        // While a channel's retries rest, only an alert that has never been tried makes it free.
        return sql.one(
                """
                WITH RECURSIVE heads AS (
                    (SELECT channel_id, due_at FROM outbox WHERE due_at < 'infinity' ORDER BY channel_id, due_at LIMIT 1)
                    UNION ALL
                    SELECT next.* FROM heads, LATERAL (
                        SELECT channel_id, due_at FROM outbox WHERE due_at < 'infinity' AND channel_id > heads.channel_id
                        ORDER BY channel_id, due_at LIMIT 1) AS next)
                SELECT greatest(0, extract(epoch FROM now() - min(greatest(due_at, not_before, lease_until, least(
                    retries_not_before,
                    coalesce((SELECT min(due_at) FROM outbox WHERE channel_id = heads.channel_id AND attempts = 0),
                             'infinity'))))) * 1000)::bigint
                FROM heads JOIN channel_lanes USING (channel_id)""",
                row -> row.getLong(0));
    }

    /** Those of all projects, the disabled ones first. */
    public Future<List<SickChannel>> sickChannels(long countMax) {
        return sql.list(
                """
                SELECT c.uuid, c.kind, c.name, c.disabled IS NOT NULL, coalesce(c.disabled, d.error), count(*) OVER ()
                FROM channels c JOIN channel_lanes l ON l.channel_id = c.id
                LEFT JOIN deliveries d ON d.channel_id = c.id AND d.number = l.logged
                WHERE c.disabled IS NOT NULL OR d.error <> '' ORDER BY c.disabled IS NULL, c.id LIMIT $1""",
                row -> new SickChannel(
                        row.getUUID(0),
                        row.getString(1),
                        row.getString(2),
                        row.getBoolean(3),
                        row.getString(4),
                        row.getLong(5)),
                countMax);
    }

    /** It fetches no entry, since every process asks every few seconds, also over a slow link with a backlog. */
    private Future<List<Shard>> withStreams(List<Stored> stored) {
        return redis.sendAll(stored.stream()
                        .map(shard -> Request.cmd(Command.XLEN, installation.streamKey(shard.id())))
                        .toList())
                .map(lengths -> IntStream.range(0, stored.size())
                        .mapToObj(i -> shard(stored.get(i), lengths.get(i).toLong()))
                        .toList());
    }

    private Shard shard(Stored stored, long backlogEntries) {
        long lastLifeMs = stored.lastLifeMs();
        return new Shard(
                stored.id(),
                Optional.ofNullable(stored.owner()),
                stored.position(),
                lastLifeMs,
                lastLifeMs == Millis.NONE ? Millis.NONE : Math.max(0, clock.nowMs() - lastLifeMs),
                backlogEntries);
    }
}
