package io.pingwheel.store.check;

import io.pingwheel.core.Uuids;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.UUID;

/** A check as people name it. */
public record CheckLabel(UUID uuid, String name, String uniqueKey) {
    private static final String SELECT = "SELECT uuid, name, unique_key FROM checks WHERE project_id = $1 ";

    /** Up to two checks with the text as their name, slug, unique key or UUID. */
    public static Future<List<CheckLabel>> called(Sql sql, long projectId, String text) {
        return sql.list(
                SELECT + "AND (name = $2 OR slug = $2 OR unique_key = $2 OR uuid = $3) LIMIT 2",
                CheckLabel::read,
                projectId,
                text,
                Uuids.parse(text));
    }

    public static Future<List<CheckLabel>> of(Sql sql, long projectId, List<UUID> uuids) {
        return sql.list(SELECT + "AND uuid = ANY ($2)", CheckLabel::read, projectId, uuids.toArray(UUID[]::new));
    }

    /** The first named checks, in order of name. */
    public static Future<List<CheckLabel>> first(Sql sql, long projectId, long countMax) {
        return sql.list(SELECT + "AND name > '' ORDER BY name LIMIT $2", CheckLabel::read, projectId, countMax);
    }

    private static CheckLabel read(Row row) {
        return new CheckLabel(row.getUUID(0), row.getString(1), row.getString(2));
    }
}
