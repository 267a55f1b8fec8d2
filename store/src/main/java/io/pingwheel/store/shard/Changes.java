package io.pingwheel.store.shard;

import io.pingwheel.core.Millis;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamRecord;
import io.pingwheel.store.stream.StreamWriter;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The edits, pauses, resumptions and deletions that wait for a shard's owner. */
public final class Changes {
    private static final int LOAD_ROWS_MAX = 20_000;

    private Changes() {}

    /** What happened. */
    public enum Kind {
        /** A check was created or edited. */
        SAVE,
        PAUSE,
        RESUME,
        DELETE,
        /** The maintenance windows have changed. It names no check. */
        MAINTENANCE
    }

    /**
     * One waiting change.
     *
     * @param untilMs the end of a pause, or {@link Millis#NONE}
     * @param setup the check's as it is now; null once the check is deleted
     */
    public record Change(
            int shard, long id, long checkId, UUID check, Kind kind, long untilMs, ShardReader.@Nullable Setup setup) {}

    /** The id of the last change in each shard that has some. Each shard is then sent a nudge with it. */
    public record Waiting(Map<Integer, Long> lastIds) {
        /** Gives the position that each shard has to reach for the changes to be in effect. */
        public Future<Map<Integer, StreamId>> nudge(StreamWriter writer) {
            Map<Integer, StreamId> positions = new HashMap<>();
            List<Future<StreamId>> nudges = new ArrayList<>();
            lastIds.forEach((shard, lastId) -> nudges.add(writer.append(shard, new StreamRecord.Nudge(lastId))
                    .onSuccess(position -> positions.put(shard, position))));
            return Future.all(nudges).map(positions);
        }

        public Waiting and(Waiting other) {
            Map<Integer, Long> both = new HashMap<>(lastIds);
            other.lastIds.forEach((shard, lastId) -> both.merge(shard, lastId, Math::max));
            return new Waiting(both);
        }
    }

    public static Future<Waiting> add(Sql transaction, Collection<Long> checkIds, Kind kind) {
        return add(transaction, checkIds, kind, Millis.NONE);
    }

    /** Stores a change for each check that exists. The checks' locks put the changes to one check in order. */
    public static Future<Waiting> add(Sql transaction, Collection<Long> checkIds, Kind kind, long untilMs) {
        return waiting(transaction.run(
                """
                WITH locked AS MATERIALIZED (
                    SELECT shard, id, uuid FROM checks WHERE id = ANY ($1) ORDER BY id FOR NO KEY UPDATE),
                added AS (
                    INSERT INTO check_changes (shard, check_id, check_uuid, kind, until_ms)
                    SELECT shard, id, uuid, $2, $3 FROM locked RETURNING shard, id)
                SELECT shard, max(id) FROM added GROUP BY shard""",
                checkIds.toArray(Long[]::new),
                Columns.name(kind),
                untilMs == Millis.NONE ? null : untilMs));
    }

    /** Stores a {@link Kind#MAINTENANCE} change. */
    public static Future<Waiting> addToAllShards(Sql transaction) {
        return waiting(transaction.run(
                "INSERT INTO check_changes (shard, check_id, check_uuid, kind)"
                        + " SELECT id, 0, $1, $2 FROM shards RETURNING shard, id",
                new UUID(0, 0),
                Columns.name(Kind.MAINTENANCE)));
    }

    /** Finds changes in the shards, for the case that their nudge was lost. */
    public static Future<Waiting> find(Sql sql, Set<Integer> shards) {
        return waiting(
                sql.run("SELECT shard, max(id) FROM check_changes WHERE shard = ANY ($1) GROUP BY shard", (Object)
                        shards.toArray(Integer[]::new)));
    }

    /** The changes up to the last ids, oldest first. What does not fit is left for {@link #find}. */
    public static Future<List<Change>> load(Sql sql, Waiting waiting) {
        Set<Map.Entry<Integer, Long>> lastIds = waiting.lastIds().entrySet();
        if (lastIds.isEmpty()) {
            return Future.succeededFuture(List.of());
        }
        return sql.list(
                """
                SELECT ch.shard, ch.id, ch.check_id, ch.check_uuid, ch.kind, ch.until_ms, %s
                FROM unnest($1::int[], $2::bigint[]) AS nudge (shard, last_id)
                CROSS JOIN LATERAL (
                    SELECT * FROM check_changes WHERE shard = nudge.shard AND id <= nudge.last_id OFFSET 0) AS ch
                LEFT JOIN checks c ON c.id = ch.check_id
                ORDER BY ch.id LIMIT $3"""
                        .formatted(ShardReader.SETUP_COLUMNS),
                Changes::change,
                Columns.ints(lastIds, Map.Entry::getKey),
                Columns.longs(lastIds, Map.Entry::getValue),
                (long) LOAD_ROWS_MAX);
    }

    /** Without a join, since the statistics of a table that is mostly empty would mislead the planner. */
    static Future<?> remove(Sql transaction, List<Change> applied) {
        return transaction.run(
                "DELETE FROM check_changes WHERE shard = ANY ($1) AND id + 0 = ANY ($2)",
                applied.stream().map(Change::shard).distinct().toArray(Integer[]::new),
                Columns.longs(applied, Change::id));
    }

    private static Change change(Row row) {
        long checkId = row.getLong(2);
        return new Change(
                row.getInteger(0),
                row.getLong(1),
                checkId,
                row.getUUID(3),
                Columns.named(Kind.class, row.getString(4)),
                Columns.millis(row, 5),
                row.getValue(6) == null ? null : ShardReader.setup(checkId, row, 6));
    }

    private static Future<Waiting> waiting(Future<RowSet<Row>> query) {
        return query.map(rows -> {
            Map<Integer, Long> lastIds = new HashMap<>();
            rows.forEach(row -> lastIds.put(row.getInteger(0), row.getLong(1)));
            return new Waiting(lastIds);
        });
    }
}
