package io.pingwheel.store.shard;

import io.pingwheel.core.Millis;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.store.check.MaintenanceWindows;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamRecord;
import io.pingwheel.store.stream.StreamWriter;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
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
    private Changes() {}

    /** What happened. */
    public enum Kind {
        /** A check was created or edited. */
        SAVE,
        PAUSE,
        RESUME,
        DELETE,
        /** A maintenance window was saved or deleted. Its UUID stands where the check's does. */
        MAINTENANCE
    }

    /**
     * One waiting change.
     *
     * @param untilMs the end of a pause, or {@link Millis#NONE}
     * @param setup what an edit has made of the check; null if it has left that as it was
     * @param window what a maintenance window has become; null if it was deleted
     */
    public record Change(
            int shard,
            long id,
            long checkId,
            UUID check,
            Kind kind,
            long untilMs,
            ShardReader.@Nullable Setup setup,
            @Nullable Maintenance window) {}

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
        return waiting(
                transaction,
                """
                WITH locked AS MATERIALIZED (
                    SELECT shard, id, uuid FROM checks WHERE id = ANY ($1) ORDER BY id FOR NO KEY UPDATE),
                added AS (
                    INSERT INTO check_changes (shard, check_id, check_uuid, kind, until_ms)
                    SELECT shard, id, uuid, $2, $3 FROM locked RETURNING shard, id)
                SELECT shard, max(id) FROM added GROUP BY shard""",
                checkIds.toArray(Long[]::new),
                Columns.name(kind),
                untilMs == Millis.NONE ? null : untilMs);
    }

    /** The changes that a trigger has stored in every shard for a maintenance window. */
    public static Future<Waiting> ofWindow(Sql transaction, UUID window) {
        return waiting(
                transaction, "SELECT shard, max(id) FROM check_changes WHERE check_uuid = $1 GROUP BY shard", window);
    }

    /** Finds changes in the shards, for the case that their nudge was lost. */
    public static Future<Waiting> find(Sql sql, Set<Integer> shards) {
        return waiting(sql, "SELECT shard, max(id) FROM check_changes WHERE shard = ANY ($1) GROUP BY shard", (Object)
                shards.toArray(Integer[]::new));
    }

    /** The oldest of the changes up to the last ids, oldest first. */
    public static Future<List<Change>> load(Sql sql, Waiting waiting, int countMax) {
        Set<Map.Entry<Integer, Long>> lastIds = waiting.lastIds().entrySet();
        if (lastIds.isEmpty()) {
            return Future.succeededFuture(List.of());
        }
        return sql.list(
                """
                SELECT ch.shard, ch.id, ch.check_id, ch.check_uuid, ch.kind, ch.until_ms,
                       (new_value ->> 'project_id')::bigint, new_value ->> 'tags', (new_value -> 'rules')::text, %s
                FROM unnest($1::int[], $2::bigint[]) AS nudge (shard, last_id)
                CROSS JOIN LATERAL (
                    SELECT * FROM check_changes WHERE shard = nudge.shard AND id <= nudge.last_id OFFSET 0) AS ch
                LEFT JOIN LATERAL jsonb_populate_record(
                    NULL::maintenance_windows, CASE WHEN kind = 'maintenance' THEN new_value END) AS w ON true
                ORDER BY ch.id LIMIT $3"""
                        .formatted(MaintenanceWindows.COLUMNS),
                Changes::change,
                Columns.ints(lastIds, Map.Entry::getKey),
                Columns.longs(lastIds, Map.Entry::getValue),
                (long) countMax);
    }

    /** The statement has no join, since the statistics of a table that is mostly empty would mislead the planner. */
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
                row.getValue(8) == null ? null : ShardReader.setup(checkId, row, 6),
                row.getValue(9) == null ? null : MaintenanceWindows.window(row, 9));
    }

    private static Future<Waiting> waiting(Sql sql, String statement, @Nullable Object... arguments) {
        return sql.map(statement, row -> row.getInteger(0), row -> row.getLong(1), arguments)
                .map(Waiting::new);
    }
}
