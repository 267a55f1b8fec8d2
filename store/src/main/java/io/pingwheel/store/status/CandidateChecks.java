package io.pingwheel.store.status;

import io.pingwheel.store.check.CheckSearch;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Finds the checks that a page could show. */
public final class CandidateChecks {
    private CandidateChecks() {}

    /** A check, as far as is needed to choose it. */
    public record Candidate(String uniqueKey, String name, String tags) {}

    /**
     * The oldest checks that are not on the page, and have the text in their name, slug or tags. Past the first checks of a
     * large project, the text must start the name.
     */
    public static Future<List<Candidate>> search(Sql sql, StatusPage page, String text, int countMax) {
        return sql.list(
                """
                SELECT unique_key, name, tags FROM checks
                WHERE id = ANY (ARRAY(SELECT id FROM checks WHERE project_id = $1 ORDER BY id LIMIT $5)
                    || ARRAY(SELECT id FROM checks WHERE project_id = $1
                             AND lower(name) COLLATE "C" BETWEEN lower($2) AND lower($2) || chr(1114111)
                             ORDER BY lower(name) COLLATE "C" LIMIT $4 + cardinality($3::bigint[])))
                  AND strpos(lower(name || ' ' || slug || ' ' || tags), lower($2)) > 0 AND id <> ALL ($3)
                ORDER BY id LIMIT $4""",
                row -> new Candidate(row.getString(0), row.getString(1), row.getString(2)),
                page.projectId(),
                text,
                Columns.longs(page.entries(), StatusPage.Entry::checkId),
                (long) countMax,
                (long) CheckSearch.SMALL_PROJECT_MAX);
    }

    /** Gives the ids of those checks that the project has, by unique key. They cannot be deleted until the transaction ends. */
    public static Future<Map<String, Long>> lockIds(Sql transaction, long projectId, Collection<String> uniqueKeys) {
        return transaction.map(
                "SELECT unique_key, id FROM checks WHERE project_id = $1 AND unique_key = ANY ($2) FOR KEY SHARE",
                row -> row.getString(0),
                row -> row.getLong(1),
                projectId,
                uniqueKeys.toArray(String[]::new));
    }
}
