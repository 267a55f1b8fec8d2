package io.pingwheel.store.shard;

import io.pingwheel.core.Millis;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Listener;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.stream.StreamId;
import io.vertx.core.Future;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** One evaluator's view of who owns which shard. Leases run on PostgreSQL's clock. */
public final class Leases {
    public static final long LEASE_MS = 3000;

    /** A lease that ends later than this from now was renewed before the clock stepped back, and its holder may be dead. */
    public static final long AHEAD_MS_MAX = 2 * LEASE_MS;
    /** Tests a row of {@code evaluators}. */
    public static final String IS_RUNNING =
            "(lease_until > now() AND lease_until <= now() + interval '" + AHEAD_MS_MAX + " ms')";

    private final Sql sql;
    private final UUID self;

    /**
     * The state of the cluster.
     *
     * @param evaluators how many are alive, this one included
     * @param rank this one's place among them, from 0
     * @param owned the shards that are this one's
     * @param unowned how many shards have no living owner
     */
    public record Census(int evaluators, int rank, Set<Integer> owned, int unowned) {
        /** How many shards this evaluator should own. All shares add up to the shard count. */
        public int fairShare(int shardCount) {
            return shardCount / evaluators + (rank < shardCount % evaluators ? 1 : 0);
        }
    }

    /** A shard that has just been claimed, and where its last owner stopped. */
    public record Claim(Lease lease, Progress progress) {}

    /**
     * How far a shard has been read.
     *
     * @param lastLifeMs the time of its last sign of life, or {@link Millis#NONE}
     */
    public record Progress(StreamId position, long lastLifeMs) {}

    public Leases(Sql sql, UUID self) {
        this.sql = sql;
        this.self = self;
    }

    /** Extends this evaluator's lease. A renewal that a crash loses does no harm, so it does not wait for the disk. */
    public Future<Census> renew() {
        return sql.one(
                """
                WITH renewed AS (
                    INSERT INTO evaluators VALUES ($1, now() + $2::bigint * interval '1 ms')
                    ON CONFLICT (id) DO UPDATE SET lease_until = excluded.lease_until),
                others AS (SELECT id FROM evaluators WHERE %s AND id <> $1)
                SELECT (SELECT count(*) + 1 FROM others),
                       (SELECT count(*) FROM others WHERE id < $1),
                       ARRAY(SELECT id FROM shards WHERE owner = $1),
                       (SELECT count(*) FROM shards
                        WHERE owner IS NULL OR (owner <> $1 AND owner NOT IN (SELECT id FROM others))),
                       set_config('synchronous_commit', 'off', true)"""
                        .formatted(IS_RUNNING),
                row -> new Census(
                        row.getInteger(0), row.getInteger(1), Set.of(row.getArrayOfIntegers(2)), row.getInteger(3)),
                self,
                LEASE_MS);
    }

    /**
     * Claims up to {@code countMax} shards that have no living owner, or that are this evaluator's but not among those
     * it {@code holds}. Raising the epoch shuts out any commit of their former holder that is still on its way.
     */
    public Future<List<Claim>> claim(int countMax, Set<Integer> holds) {
        return sql.list(
                """
                WITH buried AS (
                    DELETE FROM evaluators
                    WHERE lease_until NOT BETWEEN now() - interval '1 hour' AND now() + interval '1 minute'),
                free AS MATERIALIZED (
                    SELECT id FROM shards s
                    WHERE id <> ALL ($3) AND (owner IS NULL OR owner = $1 OR EXISTS (
                        SELECT FROM shards seen WHERE seen.id = s.id AND seen.epoch = s.epoch AND NOT EXISTS (
                            SELECT FROM evaluators e WHERE e.id = seen.owner AND %s)))
                    ORDER BY owner = $1 IS NOT TRUE, id LIMIT $2 FOR UPDATE SKIP LOCKED)
                UPDATE shards s SET owner = $1, epoch = epoch + 1 FROM free WHERE s.id = free.id
                RETURNING s.id, epoch, position_ms, position_sequence, last_life_ms"""
                        .formatted(IS_RUNNING),
                row -> new Claim(
                        new Lease(row.getInteger(0), row.getLong(1)),
                        new Progress(new StreamId(row.getLong(2), row.getLong(3)), Columns.millis(row, 4))),
                self,
                (long) countMax,
                holds.toArray(Integer[]::new));
    }

    public Future<Void> release(Collection<Integer> shards) {
        return sql.run(
                        "UPDATE shards SET owner = NULL WHERE owner = $1 AND id = ANY ($2)",
                        self,
                        shards.toArray(Integer[]::new))
                .compose(released -> announce());
    }

    /** Ends this evaluator's lease, so that others take its shards at once. */
    public Future<Void> leave() {
        return sql.run("DELETE FROM evaluators WHERE id = $1", self).compose(left -> announce());
    }

    /** Tells the other evaluators to look at their shares again. */
    public Future<Void> announce() {
        return Listener.announce(sql, Listener.Topic.SHARDS);
    }
}
