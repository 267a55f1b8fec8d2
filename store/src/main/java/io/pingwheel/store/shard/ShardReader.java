package io.pingwheel.store.shard;

import com.github.benmanes.caffeine.cache.Interner;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.store.check.StateColumns;
import io.pingwheel.store.format.RulesFormat;
import io.pingwheel.store.postgres.KeysetPages;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/** Loads what a shard's owner keeps in memory. */
public final class ShardReader {

    private static final int PAGE_ROWS = 5000;
    private static final Interner<Setup> SETUPS = Interner.newWeakInterner();
    /** A check whose edits are still waiting is loaded as it was before the first of them. Usually there is none. */
    private static final String SELECT =
            """
            SELECT c.id, c.uuid, coalesce((old_value ->> 'project_id')::bigint, c.project_id),
                   coalesce(old_value ->> 'tags', c.tags), coalesce(old_value -> 'rules', c.rules)::text, %s
            FROM checks c JOIN check_states s ON s.check_id = c.id
            LEFT JOIN LATERAL (
                SELECT old_value FROM check_changes
                WHERE check_id = c.id AND old_value IS NOT NULL AND EXISTS (SELECT FROM check_changes WHERE old_value IS NOT NULL)
                ORDER BY id LIMIT 1) AS waiting ON true
            """
                    .formatted(StateColumns.NAMES);

    private final Sql sql;

    /** The settings that the evaluator needs. Checks that have the same share one instance. */
    public record Setup(long projectId, String tags, CheckRules rules) {}

    /** A check as the evaluator needs it. */
    public record Stored(long id, UUID uuid, Setup setup, CheckState state) {}

    public ShardReader(Sql sql) {
        this.sql = sql;
    }

    /**
     * Passes each check of the shards to the consumer, a page at a time. For several shards it walks the whole table, in two
     * halves side by side.
     */
    public Future<?> loadShards(Set<Integer> shards, Consumer<Stored> consumer) {
        if (shards.size() == 1) {
            return walk("c.shard = $1", shards.iterator().next(), 0, Long.MAX_VALUE, consumer);
        }
        Object wanted = shards.toArray(Integer[]::new);
        String isWanted = "c.shard + 0 = ANY ($1)";
        return sql.one("SELECT coalesce((min(id) + max(id)) / 2, 0) FROM checks", row -> row.getLong(0))
                .compose(middleId -> Future.join(
                        walk(isWanted, wanted, 0, middleId, consumer),
                        walk(isWanted, wanted, middleId, Long.MAX_VALUE, consumer)));
    }

    private Future<Void> walk(String condition, Object shards, long startId, long lastId, Consumer<Stored> consumer) {
        String page = SELECT + "WHERE " + condition + " AND c.id > $2 AND c.id <= $3 ORDER BY c.id LIMIT " + PAGE_ROWS;
        return KeysetPages.<Stored>forEach(
                afterId -> sql.list(page, ShardReader::stored, shards, Math.max(startId, afterId), lastId),
                Stored::id,
                checks -> {
                    checks.forEach(consumer);
                    return Future.succeededFuture();
                });
    }

    /** Those of the checks that exist. */
    public Future<List<Stored>> load(Set<UUID> checks) {
        if (checks.isEmpty()) {
            return Future.succeededFuture(List.of());
        }
        return sql.list(SELECT + "WHERE c.uuid = ANY ($1)", ShardReader::stored, (Object) checks.toArray(UUID[]::new));
    }

    /** The names of those of the checks that exist. */
    public Future<Map<Long, String>> names(Collection<Long> checkIds) {
        return sql.map(
                "SELECT id, name FROM checks WHERE id = ANY ($1)",
                row -> row.getLong(0),
                row -> row.getString(1),
                (Object) checkIds.toArray(Long[]::new));
    }

    static Setup setup(long checkId, Row row, int first) {
        return SETUPS.intern(new Setup(
                row.getLong(first),
                row.getString(first + 1),
                RulesFormat.decodeOrDefault(checkId, row.getString(first + 2))));
    }

    private static Stored stored(Row row) {
        long id = row.getLong(0);
        return new Stored(id, row.getUUID(1), setup(id, row, 2), StateColumns.read(row, 5));
    }
}
