package io.pingwheel.store.check;

import static java.util.Objects.requireNonNull;

import io.pingwheel.core.check.Parent;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** The queries behind {@code depends_on}. */
public final class Dependencies {
    /** The longest chain of checks above any one. */
    public static final int DEPTH_MAX = 20;

    private Dependencies() {}

    /** What is wrong with a check's chain of parents. */
    public enum Fault {
        NO_SUCH_PARENT,
        CYCLE,
        TOO_DEEP
    }

    /** A check that another depends on, directly or through others. */
    public record Ancestor(String name, Parent look) {}

    /** Looks at the chains above checks that have just been saved. */
    public static Future<Optional<Fault>> findFault(Sql transaction, long projectId, Collection<UUID> checks) {
        if (checks.isEmpty()) {
            return Future.succeededFuture(Optional.empty());
        }
        return transaction.first(
                """
                WITH RECURSIVE chain (origin, parent, depth, fault) AS (
                    SELECT uuid, parent_uuid, 0, NULL FROM checks WHERE uuid = ANY ($2)
                    UNION ALL
                    SELECT origin, p.parent_uuid, depth + 1, CASE
                        WHEN parent = origin THEN 'cycle' WHEN p.id IS NULL THEN 'no_such_parent'
                        WHEN depth = $3 THEN 'too_deep' END
                    FROM chain LEFT JOIN checks p ON p.uuid = parent AND p.project_id = $1
                    WHERE parent IS NOT NULL AND fault IS NULL)
                SELECT fault FROM chain WHERE fault IS NOT NULL ORDER BY fault LIMIT 1""",
                row -> Columns.named(Fault.class, row.getString(0)),
                projectId,
                checks.toArray(UUID[]::new),
                DEPTH_MAX);
    }

    /** Frees the dependants of checks that are about to be deleted, and gives their ids. */
    public static Future<List<Long>> release(Sql transaction, Collection<Long> parentIds) {
        return transaction.list(
                """
                UPDATE checks SET rules = rules - 'depends_on'
                WHERE parent_uuid = ANY (ARRAY(SELECT uuid FROM checks WHERE id = ANY ($1))) RETURNING id""",
                row -> row.getLong(0),
                (Object) parentIds.toArray(Long[]::new));
    }

    /** For each of the checks, a look at it and at all above it, nearest first. One that does not exist has none. */
    public static Future<Map<UUID, List<Ancestor>>> look(Sql sql, Set<UUID> parents, long asOfMs) {
        return sql.run(
                        """
                        WITH RECURSIVE chain (origin, id, parent, name, depth) AS (
                            SELECT uuid, id, parent_uuid, name, 0 FROM checks WHERE uuid = ANY ($1)
                            UNION ALL
                            SELECT origin, above.id, above.parent_uuid, above.name, depth + 1
                            FROM chain JOIN checks above ON above.uuid = chain.parent WHERE depth < $2)
                        SELECT origin, name, s.status = 'down', s.down_from_ms, s.last_success_ms, s.down_since_ms
                        FROM chain JOIN check_states s ON s.check_id = chain.id ORDER BY depth""",
                        parents.toArray(UUID[]::new),
                        DEPTH_MAX)
                .map(rows -> {
                    Map<UUID, List<Ancestor>> chains = new HashMap<>();
                    parents.forEach(parent -> chains.put(parent, new ArrayList<>()));
                    for (Row row : rows) {
                        Parent look = new Parent(
                                asOfMs,
                                row.getBoolean(2),
                                Columns.millis(row, 3),
                                Columns.millis(row, 4),
                                Columns.millis(row, 5),
                                0);
                        requireNonNull(chains.get(row.getUUID(0))).add(new Ancestor(row.getString(1), look));
                    }
                    return chains;
                });
    }
}
