package io.pingwheel.store.check;

import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Counts a project's checks by tag inside PostgreSQL, so that none of them is loaded. */
public final class StatusCounts {
    /** No tag is empty, so the empty one stands for all checks. */
    public static final String WHOLE_PROJECT = "";

    /** Each page costs a pass over the project's checks, so pages are large. */
    private static final int PAGE_TAGS = 20_000;

    /** Checks that share their tags are summed before those are split. */
    private static final String COUNT =
            """
            WITH displayed AS (
                SELECT c.tags, CASE WHEN s.down_from_ms <= $2 THEN 'down' WHEN s.late_from_ms <= $2 THEN 'grace' END AS status
                FROM checks c JOIN check_states s ON s.check_id = c.id
                WHERE c.project_id = $1 AND %s),
            sums AS (
                SELECT tags, count(*) AS total, count(*) FILTER (WHERE status = 'grace') AS grace,
                       count(*) FILTER (WHERE status = 'down') AS down
                FROM displayed GROUP BY tags)
            SELECT tag, sum(total)::bigint, sum(grace)::bigint, sum(down)::bigint
            FROM sums, LATERAL (SELECT DISTINCT unnest(string_to_array(tags || ' ', ' ')) COLLATE "C") AS t (tag)
            WHERE %s GROUP BY tag ORDER BY tag
            """;

    private final Sql sql;

    /** The checks that have one tag. */
    public record Tagged(String tag, StatusCount count) {}

    public StatusCounts(Sql sql) {
        this.sql = sql;
    }

    /** Counts for any number of tags in one pass. A tag that no check has is left out. */
    public Future<Map<String, StatusCount>> of(long projectId, Set<String> tags, long nowMs) {
        String checkTest = tags.contains(WHOLE_PROJECT) ? "true" : "string_to_array(c.tags, ' ') && $3::text[]";
        return sql.map(
                COUNT.formatted(checkTest, "tag = ANY ($3::text[])"),
                row -> row.getString(0),
                row -> tagged(row).count(),
                projectId,
                nowMs,
                tags.toArray(String[]::new));
    }

    public Future<StatusCount> ofProject(long projectId, long nowMs) {
        return of(projectId, Set.of(WHOLE_PROJECT), nowMs)
                .map(found -> found.getOrDefault(WHOLE_PROJECT, StatusCount.NONE));
    }

    /** Passes on every tag in use, in order of code points, fetching a page only when the consumer is ready. */
    public Future<Void> forEachTag(long projectId, long nowMs, Function<List<Tagged>, Future<Void>> consumer) {
        return forEachTagAfter("", projectId, nowMs, consumer);
    }

    private Future<Void> forEachTagAfter(
            String after, long projectId, long nowMs, Function<List<Tagged>, Future<Void>> consumer) {
        String statement = COUNT.formatted("c.tags <> ''", "tag > $3") + "LIMIT " + PAGE_TAGS;
        return sql.list(statement, StatusCounts::tagged, projectId, nowMs, after)
                .compose(page -> {
                    if (page.size() < PAGE_TAGS) {
                        return consumer.apply(page);
                    }
                    String last = page.get(PAGE_TAGS - 1).tag();
                    return consumer.apply(page).compose(consumed -> forEachTagAfter(last, projectId, nowMs, consumer));
                });
    }

    private static Tagged tagged(Row row) {
        return new Tagged(row.getString(0), new StatusCount(row.getLong(1), row.getLong(2), row.getLong(3)));
    }
}
