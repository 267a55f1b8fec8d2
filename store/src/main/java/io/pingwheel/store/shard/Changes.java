package io.pingwheel.store.shard;

import io.pingwheel.core.check.CheckRules;
import io.pingwheel.store.format.RulesFormat;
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

    /** What happened to a check. */
    public enum Kind {
        /** It was created or edited. */
        SAVE,
        PAUSE,
        RESUME,
        DELETE
    }

    /**
     * One waiting change.
     *
     * @param rules the check's rules as they are now; null once the check is deleted
     */
    public record Change(int shard, long id, long checkId, UUID check, Kind kind, @Nullable CheckRules rules) {}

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
    }

    /** Stores a change for each check that exists. The checks' locks put the changes to one check in order. */
    public static Future<Waiting> add(Sql transaction, Collection<Long> checkIds, Kind kind) {
        return waiting(transaction.run(
                """
                WITH locked AS MATERIALIZED (
                    SELECT shard, id, uuid FROM checks WHERE id = ANY ($1) ORDER BY id FOR NO KEY UPDATE),
                added AS (
                    INSERT INTO check_changes (shard, check_id, check_uuid, kind)
                    SELECT shard, id, uuid, $2 FROM locked RETURNING shard, id)
                SELECT shard, max(id) FROM added GROUP BY shard""",
                checkIds.toArray(Long[]::new),
                Columns.name(kind)));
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
                SELECT ch.shard, ch.id, ch.check_id, ch.check_uuid, ch.kind,
                       (SELECT rules::text FROM checks WHERE id = ch.check_id)
                FROM unnest($1::int[], $2::bigint[]) AS nudge (shard, last_id)
                JOIN check_changes ch ON ch.shard = nudge.shard AND ch.id <= nudge.last_id
                ORDER BY ch.id LIMIT $3""",
                Changes::change,
                Columns.ints(lastIds, Map.Entry::getKey),
                Columns.longs(lastIds, Map.Entry::getValue),
                (long) LOAD_ROWS_MAX);
    }

    static Future<?> remove(Sql transaction, List<Change> applied) {
        return transaction.run(
                """
                DELETE FROM check_changes ch USING unnest($1::int[], $2::bigint[]) AS applied (shard, id)
                WHERE ch.shard = applied.shard AND ch.id = applied.id""",
                Columns.ints(applied, Change::shard),
                Columns.longs(applied, Change::id));
    }

    private static Change change(Row row) {
        long checkId = row.getLong(2);
        String rules = row.getString(5);
        return new Change(
                row.getInteger(0),
                row.getLong(1),
                checkId,
                row.getUUID(3),
                Columns.named(Kind.class, row.getString(4)),
                rules == null ? null : RulesFormat.decodeOrDefault(checkId, rules));
    }

    private static Future<Waiting> waiting(Future<RowSet<Row>> query) {
        return query.map(rows -> {
            Map<Integer, Long> lastIds = new HashMap<>();
            rows.forEach(row -> lastIds.put(row.getInteger(0), row.getLong(1)));
            return new Waiting(lastIds);
        });
    }
}
