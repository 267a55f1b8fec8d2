package io.pingwheel.store.check;

import io.pingwheel.core.check.Check;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.Optional;

/**
 * What is known of a check beyond its settings and its state.
 *
 * @param pingKey its project's, or empty
 * @param slugShared whether another check of the project has its slug, so that pings by slug are refused
 */
public record CheckFacts(long createdMs, String pingKey, boolean slugShared) {
    public static Future<Optional<CheckFacts>> of(Sql sql, Check check) {
        return sql.first(
                """
                SELECT (extract(epoch FROM c.created_at) * 1000)::bigint, coalesce(p.ping_key, ''),
                       c.slug <> '' AND EXISTS (
                           SELECT FROM checks o WHERE o.project_id = c.project_id AND o.slug = c.slug AND o.id <> c.id)
                FROM checks c JOIN projects p ON p.id = c.project_id WHERE c.id = $1""",
                row -> new CheckFacts(row.getLong(0), row.getString(1), row.getBoolean(2)),
                check.id());
    }

    @Override
    public String toString() {
        return "CheckFacts[createdMs=" + createdMs + "]";
    }
}
