package io.pingwheel.store.status;

import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads and writes the incidents of a page. */
public final class Incidents {
    public static final int OPEN_MAX = 20;
    public static final int RESOLVED_KEPT = 200;

    private static final String SELECT = "SELECT number, title, impact, updates FROM incidents WHERE page_id = $1 ";

    private Incidents() {}

    /** The open ones, newest first, and then up to {@code resolvedMax} others, the last resolved first. */
    public static Future<List<Incident>> latest(Sql sql, long pageId, int resolvedMax) {
        return sql.list(
                SELECT + "ORDER BY resolved_ms DESC NULLS FIRST, number DESC"
                        + " LIMIT $2 + (SELECT count(*) FROM incidents WHERE page_id = $1 AND resolved_ms IS NULL)",
                Incidents::incident,
                pageId,
                (long) resolvedMax);
    }

    public static Future<Optional<Incident>> byNumber(Sql sql, long pageId, int number) {
        return sql.first(SELECT + "AND number = $2", Incidents::incident, pageId, number);
    }

    public static Future<Long> countOpen(Sql sql, long pageId) {
        return sql.one(
                "SELECT count(*) FROM incidents WHERE page_id = $1 AND resolved_ms IS NULL",
                row -> row.getLong(0),
                pageId);
    }

    public static Future<Integer> nextNumber(Sql transaction, long pageId) {
        return transaction.one(
                "UPDATE status_pages SET last_incident = last_incident + 1 WHERE id = $1 RETURNING last_incident",
                row -> row.getInteger(0),
                pageId);
    }

    /** Creates or replaces an incident, and forgets the resolved ones that it pushes out. */
    public static Future<Void> save(Sql transaction, long pageId, Incident incident) {
        JsonArray updates = new JsonArray();
        incident.updates()
                .forEach(each -> updates.add(JsonArray.of(Columns.name(each.stage()), each.message(), each.atMs())));
        return transaction.execute(
                """
                WITH forgotten AS (
                    DELETE FROM incidents WHERE page_id = $1 AND number IN (
                        SELECT number FROM incidents WHERE page_id = $1 AND number <> $2 AND resolved_ms IS NOT NULL
                        ORDER BY resolved_ms DESC, number DESC OFFSET $7))
                INSERT INTO incidents VALUES ($1, $2, $3, $4, $5, $6)
                ON CONFLICT (page_id, number) DO UPDATE
                SET (title, impact, updates, resolved_ms) = ($3, $4, $5, $6)""",
                pageId,
                incident.number(),
                incident.title(),
                Columns.name(incident.impact()),
                updates,
                incident.isOpen() ? null : incident.resolvedMs(),
                RESOLVED_KEPT - (incident.isOpen() ? 0L : 1L));
    }

    public static Future<Void> delete(Sql sql, long pageId, int number) {
        return sql.execute("DELETE FROM incidents WHERE page_id = $1 AND number = $2", pageId, number);
    }

    private static Incident incident(Row row) {
        JsonArray stored = row.getJsonArray(3);
        List<Incident.Update> updates = IntStream.range(0, stored.size())
                .mapToObj(stored::getJsonArray)
                .map(each -> new Incident.Update(
                        Columns.named(Incident.Stage.class, each.getString(0)), each.getString(1), each.getLong(2)))
                .toList();
        return new Incident(
                row.getInteger(0), row.getString(1), Columns.named(Incident.Impact.class, row.getString(2)), updates);
    }
}
