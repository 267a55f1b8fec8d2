package io.pingwheel.store.check;

import io.pingwheel.core.check.Parent;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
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
    static Future<List<Long>> release(Sql transaction, Collection<Long> parentIds) {
        return transaction.list(
                """
                UPDATE checks SET rules = rules - 'depends_on'
                WHERE parent_uuid = ANY (ARRAY(SELECT uuid FROM checks WHERE id = ANY ($1))) RETURNING id""",
                row -> row.getLong(0),
                (Object) parentIds.toArray(Long[]::new));
    }

    /** A look at each of the checks. One that does not exist is {@link Parent#GONE}. */
    public static Future<Map<UUID, Parent>> look(Sql sql, Set<UUID> parents, long asOfMs) {
        return sql.run(
                        """
                        SELECT c.uuid, s.status = 'down', s.down_from_ms, s.last_success_ms
                        FROM checks c JOIN check_states s ON s.check_id = c.id WHERE c.uuid = ANY ($1)""",
                        (Object) parents.toArray(UUID[]::new))
                .map(rows -> {
                    Map<UUID, Parent> looks = new HashMap<>();
                    parents.forEach(parent -> looks.put(parent, Parent.GONE));
                    rows.forEach(row -> looks.put(
                            row.getUUID(0),
                            new Parent(asOfMs, row.getBoolean(1), Columns.millis(row, 2), Columns.millis(row, 3))));
                    return looks;
                });
    }
}
