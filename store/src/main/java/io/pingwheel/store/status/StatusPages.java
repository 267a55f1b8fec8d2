package io.pingwheel.store.status;

import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.Row;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;

/** Reads and writes status pages. */
public final class StatusPages {
    private static final String UNIQUE_VIOLATION = "23505";
    private static final String SELECT =
            """
            SELECT id, uuid, project_id, slug, title, description, zone, logo IS NOT NULL, created_ms, (
                SELECT coalesce(jsonb_agg(jsonb_build_array(c.id, c.uuid, c.name, e.public_name) ORDER BY e.place), '[]')
                FROM status_page_checks e JOIN checks c ON c.id = e.check_id
                WHERE e.page_id = p.id AND c.project_id = p.project_id)
            FROM status_pages p
            """;

    private StatusPages() {}

    /** Oldest first. */
    public static Future<List<StatusPage>> ofProject(Sql sql, long projectId) {
        return sql.list(SELECT + "WHERE project_id = $1 ORDER BY id", StatusPages::page, projectId);
    }

    public static Future<Optional<StatusPage>> byUuid(Sql sql, long projectId, UUID uuid) {
        return sql.first(SELECT + "WHERE project_id = $1 AND uuid = $2", StatusPages::page, projectId, uuid);
    }

    static Future<Optional<StatusPage>> bySlug(Sql sql, String slug) {
        return sql.first(SELECT + "WHERE slug = $1", StatusPages::page, slug);
    }

    /**
     * Creates or changes a page, and gives its id. If another page has the slug, it gives none and the transaction is aborted.
     */
    public static Future<Optional<Long>> save(
            Sql transaction, long projectId, UUID uuid, StatusPage.Settings settings) {
        return transaction
                .first(
                        """
                        INSERT INTO status_pages (project_id, uuid, slug, title, description, zone, created_ms)
                        VALUES ($1, $2, $3, $4, $5, $6, extract(epoch FROM now()) * 1000)
                        ON CONFLICT (uuid) DO UPDATE SET (slug, title, description, zone) = ($3, $4, $5, $6) RETURNING id""",
                        row -> row.getLong(0),
                        projectId,
                        uuid,
                        settings.slug(),
                        settings.title(),
                        settings.description(),
                        settings.zone().getId())
                .recover(failure -> failure instanceof PgException refusal
                                && refusal.getSqlState().equals(UNIQUE_VIOLATION)
                        ? Future.succeededFuture(Optional.empty())
                        : Future.failedFuture(failure));
    }

    /** Replaces the page's checks: each is an id and a public name. */
    public static Future<Void> setChecks(Sql transaction, long pageId, List<Map.Entry<Long, String>> checks) {
        return transaction
                .run("DELETE FROM status_page_checks WHERE page_id = $1", pageId)
                .compose(deleted -> transaction.execute(
                        """
                        INSERT INTO status_page_checks (page_id, check_id, public_name, place)
                        SELECT $1::bigint, * FROM unnest($2::bigint[], $3::text[]) WITH ORDINALITY""",
                        pageId,
                        Columns.longs(checks, Map.Entry::getKey),
                        Columns.texts(checks, Map.Entry::getValue)));
    }

    public static Future<Void> setLogo(Sql sql, long pageId, Optional<Buffer> logo) {
        return sql.execute("UPDATE status_pages SET logo = $2 WHERE id = $1", pageId, logo.orElse(null));
    }

    static Future<Optional<Buffer>> logo(Sql sql, long pageId) {
        return sql.first(
                "SELECT logo FROM status_pages WHERE id = $1 AND logo IS NOT NULL", row -> row.getBuffer(0), pageId);
    }

    /** Gives the logos of the project's pages that have one, by the pages' UUIDs. */
    public static Future<Map<UUID, Buffer>> logos(Sql sql, long projectId) {
        return sql.map(
                "SELECT uuid, logo FROM status_pages WHERE project_id = $1 AND logo IS NOT NULL",
                row -> row.getUUID(0),
                row -> row.getBuffer(1),
                projectId);
    }

    public static Future<Void> delete(Sql sql, long pageId) {
        return sql.execute("DELETE FROM status_pages WHERE id = $1", pageId);
    }

    private static StatusPage page(Row row) {
        JsonArray stored = row.getJsonArray(9);
        List<StatusPage.Entry> entries = IntStream.range(0, stored.size())
                .mapToObj(stored::getJsonArray)
                .map(each -> new StatusPage.Entry(
                        each.getLong(0), UUID.fromString(each.getString(1)), each.getString(2), each.getString(3)))
                .toList();
        return new StatusPage(
                row.getLong(0),
                row.getUUID(1),
                row.getLong(2),
                new StatusPage.Settings(
                        row.getString(3), row.getString(4), row.getString(5), ZoneId.of(row.getString(6))),
                row.getBoolean(7),
                row.getLong(8),
                entries);
    }
}
