package io.pingwheel.store.check;

import io.pingwheel.core.check.DisplayedStatus;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the checks for one page of the dashboard's list, troubled ones first.
 *
 * <p>Being late follows from the clock and has no index, and sorting a million rows takes seconds. A large project is
 * therefore listed from candidates: a bounded number from each index that fits the query. The order and the filters are
 * then exact among those.
 */
public final class CheckSearch {
    /** Up to this many checks, a project is listed in full. */
    public static final int SMALL_PROJECT_MAX = 5000;

    private static final int CANDIDATES_MAX = 1000;
    private static final int TAGS_MAX = 50;
    private static final String STATUS =
            """
            CASE WHEN s.down_from_ms <= $2 THEN 'down' WHEN s.late_from_ms <= $2 THEN 'grace' ELSE s.status END""";

    /** The order of the list. */
    private static final String[] RANKS = {"down", "grace", "new", "up", "paused"};

    private static final String LIST =
            """
            SELECT id, count(*) OVER () FROM (
                SELECT c.id, lower(c.name) AS name, (SELECT %s FROM check_states s WHERE s.check_id = c.id) AS status
                FROM checks c
                WHERE %s AND ($3 = '' OR strpos(lower(c.name || ' ' || c.slug || ' ' || c.tags), lower($3)) > 0)
                  AND ($4 = '' OR $4 = ANY (string_to_array(c.tags, ' '))) OFFSET 0) AS found
            WHERE $5 IN ('', status) ORDER BY array_position($6::text[], status), name, id OFFSET $7 LIMIT $8""";

    /** Adding 0 to the project's id keeps PostgreSQL from using that column's index, which would read the whole project. */
    private static final String IS_CANDIDATE =
            """
            c.project_id + 0 = $1 AND c.id = ANY ($9::bigint[]
                || ARRAY(SELECT check_id FROM check_states WHERE project_id = $1 AND status <> 'up'
                         AND status = CASE WHEN $5 IN ('new', 'paused') THEN $5 ELSE 'down' END LIMIT %1$d)
                || ARRAY(SELECT id FROM checks WHERE project_id = $1
                         AND lower(name) COLLATE "C" BETWEEN lower($3) AND lower($3) || chr(1114111)
                         ORDER BY lower(name) COLLATE "C" LIMIT %1$d)
                || ARRAY(SELECT id FROM checks WHERE $3 <> '' AND project_id = $1 AND slug = $3 LIMIT %1$d)
                || ARRAY(SELECT id FROM checks WHERE $4 <> '' AND tags <> '' AND string_to_array(tags, ' ') @> ARRAY[$4]
                         AND project_id + 0 = $1 LIMIT %1$d))"""
                    .formatted(CANDIDATES_MAX);

    private final Sql sql;

    /** Empty text and an empty tag match every check. */
    public record Query(String text, String tag, Optional<DisplayedStatus> status) {}

    /** One page, and how many checks were found in all. */
    public record Found(List<Long> ids, long total) {}

    /**
     * What a pass over all of a project's checks has seen.
     *
     * @param tags the commonest, in order of name
     * @param lateIds some of the checks that were late
     */
    public record Overview(Map<DisplayedStatus, Long> counts, List<String> tags, List<Long> lateIds) {
        public long total() {
            return counts.values().stream().mapToLong(Long::longValue).sum();
        }
    }

    public CheckSearch(Sql sql) {
        this.sql = sql;
    }

    public Future<Boolean> isLarge(long projectId) {
        return sql.first(
                        "SELECT true FROM checks WHERE project_id = $1 ORDER BY id OFFSET $2 LIMIT 1",
                        row -> true,
                        projectId,
                        (long) SMALL_PROJECT_MAX)
                .map(Optional::isPresent);
    }

    /** It reads every check of the project. */
    public Future<Overview> overview(long projectId, long nowMs) {
        return sql.run(
                        """
                        WITH groups AS MATERIALIZED (
                            SELECT status, tags, count(*) AS size, (array_agg(id) FILTER (WHERE status = 'grace'))[:%2$d] AS late
                            FROM (SELECT c.id, c.tags, %1$s AS status
                                  FROM checks c JOIN check_states s ON s.check_id = c.id WHERE c.project_id = $1) AS shown
                            GROUP BY status, tags)
                        SELECT status, sum(size)::bigint,
                               ARRAY(SELECT tag FROM groups, unnest(string_to_array(tags, ' ')) AS tag WHERE tag <> ''
                                     GROUP BY tag ORDER BY sum(size) DESC, tag LIMIT %3$d),
                               ARRAY(SELECT unnest(late) FROM groups LIMIT %2$d)
                        FROM groups GROUP BY status"""
                                .formatted(STATUS, CANDIDATES_MAX, TAGS_MAX),
                        projectId,
                        nowMs)
                .map(rows -> {
                    Map<DisplayedStatus, Long> counts = new EnumMap<>(DisplayedStatus.class);
                    rows.forEach(
                            row -> counts.put(Columns.named(DisplayedStatus.class, row.getString(0)), row.getLong(1)));
                    if (counts.isEmpty()) {
                        return new Overview(counts, List.of(), List.of());
                    }
                    Row any = rows.iterator().next();
                    return new Overview(
                            counts,
                            Stream.of(any.getArrayOfStrings(2)).sorted().toList(),
                            List.of(any.getArrayOfLongs(3)));
                });
    }

    public Future<Found> inSmallProject(long projectId, Query query, long skip, long countMax, long nowMs) {
        return find("c.project_id = $1", arguments(projectId, query, skip, countMax, nowMs));
    }

    /** The text finds checks by the start of their name or by their slug, and anywhere in those that are down or late. */
    public Future<Found> inLargeProject(
            long projectId, Query query, long skip, long countMax, long nowMs, List<Long> lateIds) {
        List<Object> arguments = arguments(projectId, query, skip, countMax, nowMs);
        arguments.add(lateIds.toArray(Long[]::new));
        return find(IS_CANDIDATE, arguments);
    }

    private static List<Object> arguments(long projectId, Query query, long skip, long countMax, long nowMs) {
        return new ArrayList<>(List.<Object>of(
                projectId,
                nowMs,
                query.text(),
                query.tag(),
                query.status().map(Columns::name).orElse(""),
                RANKS,
                skip,
                countMax));
    }

    private Future<Found> find(String among, List<Object> arguments) {
        return sql.list(LIST.formatted(STATUS, among), row -> row, arguments.toArray())
                .map(rows -> new Found(
                        rows.stream().map(row -> row.getLong(0)).toList(),
                        rows.isEmpty() ? 0 : rows.get(0).getLong(1)));
    }
}
