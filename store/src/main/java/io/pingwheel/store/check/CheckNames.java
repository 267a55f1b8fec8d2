package io.pingwheel.store.check;

import io.pingwheel.core.Text;
import io.pingwheel.core.Uuids;
import io.pingwheel.core.check.Slugs;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a project's checks by what people call them. No statement reads more than a bounded part of the project. */
public final class CheckNames {
    private static final long SEARCHED_MAX = 10_000;
    private static final long SUGGESTIONS_MAX = 10;
    private static final int KEY_DIGITS = 10;
    private static final Pattern KEY_SUFFIX = Pattern.compile("#([0-9a-f]{" + KEY_DIGITS + "})$");
    private static final String LABEL =
            """
            SELECT name, unique_key,
                   EXISTS (SELECT FROM checks o WHERE o.project_id = $1 AND o.name = c.name AND o.id <> c.id)
            FROM checks c
            """;

    private final Sql sql;

    public CheckNames(Sql sql) {
        this.sql = sql;
    }

    /** A check's name, followed by the start of its unique key if the name alone would not find it. */
    public Future<Optional<String>> label(long projectId, UUID check) {
        return sql.first(LABEL + "WHERE project_id = $1 AND uuid = $2", CheckNames::toLabel, projectId, check);
    }

    /** Labels of checks whose name starts with the text or, among the project's first checks, holds it anywhere. */
    public Future<List<String>> suggest(long projectId, String text) {
        return sql.list(
                LABEL
                        + """
                        WHERE id = ANY (ARRAY(
                            (SELECT id FROM checks WHERE project_id = $1 AND name >= $2 ORDER BY name LIMIT $4)
                            UNION ALL
                            (SELECT id FROM (SELECT id, name FROM checks WHERE project_id = $1 ORDER BY id LIMIT $3) AS first
                             WHERE strpos(lower(name), lower($2)) > 0 LIMIT $4)))
                          AND strpos(lower(name), lower($2)) > 0
                        ORDER BY strpos(lower(name), lower($2)), name LIMIT $4""",
                CheckNames::toLabel,
                projectId,
                text,
                SEARCHED_MAX,
                SUGGESTIONS_MAX);
    }

    /** The checks with a name or, failing that, a label, slug or UUID. It stops at two, which is one too many. */
    public Future<List<UUID>> find(long projectId, String text) {
        Matcher suffix = KEY_SUFFIX.matcher(text);
        return sql.list(
                """
                WITH found (rank, uuid) AS (
                    (SELECT 1, uuid FROM checks WHERE project_id = $1 AND name = $2 LIMIT 2)
                    UNION ALL (SELECT 2, uuid FROM checks WHERE project_id = $1 AND unique_key BETWEEN $3 AND $3 || 'g' LIMIT 2)
                    UNION ALL (SELECT 3, uuid FROM checks WHERE project_id = $1 AND slug = $2 LIMIT 2)
                    UNION ALL (SELECT 4, uuid FROM checks WHERE project_id = $1 AND uuid = $4))
                SELECT uuid FROM found WHERE rank = (SELECT min(rank) FROM found)""",
                row -> row.getUUID(0),
                projectId,
                text,
                suffix.find() ? suffix.group(1) : null,
                Uuids.parse(text));
    }

    /** The slug if no check has it, else the same with a number. Empty if a hundred of those are taken too. */
    public Future<String> freeSlug(long projectId, String slug) {
        List<String> candidates = IntStream.rangeClosed(1, 100)
                .mapToObj(n -> n == 1 ? slug : Text.start(slug, Slugs.LENGTH_MAX - 4) + "-" + n)
                .toList();
        return sql.first(
                        """
                        SELECT candidate FROM unnest($2::text[]) WITH ORDINALITY AS c (candidate, place)
                        WHERE (SELECT id FROM checks WHERE project_id = $1 AND slug = candidate LIMIT 1) IS NULL
                        ORDER BY place LIMIT 1""",
                        row -> row.getString(0),
                        projectId,
                        candidates.toArray(String[]::new))
                .map(free -> free.orElse(""));
    }

    private static String toLabel(Row row) {
        String name = row.getString(0);
        String typable = Text.oneLine(name).strip();
        return row.getBoolean(2) || name.isEmpty() || !typable.equals(name)
                ? (typable + " #" + row.getString(1).substring(0, KEY_DIGITS)).strip()
                : name;
    }
}
