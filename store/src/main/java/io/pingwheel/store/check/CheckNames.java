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

/** Finds a project's checks by what people call them. Each statement reads only a bounded part of the project. */
public final class CheckNames {
    private static final long SEARCHED_MAX = 10_000;
    private static final long SUGGESTIONS_MAX = 10;
    private static final int KEY_DIGITS = 10;
    private static final Pattern KEY_SUFFIX = Pattern.compile("#([0-9a-f]{" + KEY_DIGITS + "})$");
    private static final String SELECT_NAMES = "SELECT uuid, name, unique_key FROM checks WHERE project_id = $1 ";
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

    /** The projects that have a check with the unique key. */
    public Future<List<Long>> projectsWith(String uniqueKey) {
        return sql.list("SELECT project_id FROM checks WHERE unique_key = $1", row -> row.getLong(0), uniqueKey);
    }

    /** Up to two checks with the text as their name, slug, unique key or UUID. */
    public Future<List<CheckLabel>> called(long projectId, String text) {
        return sql.list(
                SELECT_NAMES + "AND (name = $2 OR slug = $2 OR unique_key = $2 OR uuid = $3) LIMIT 2",
                CheckNames::toCheckLabel,
                projectId,
                text,
                Uuids.parse(text));
    }

    public Future<List<CheckLabel>> of(long projectId, List<UUID> uuids) {
        return sql.list(
                SELECT_NAMES + "AND uuid = ANY ($2)", CheckNames::toCheckLabel, projectId, uuids.toArray(UUID[]::new));
    }

    /** The first named checks, in order of name. */
    public Future<List<CheckLabel>> first(long projectId, long countMax) {
        return sql.list(
                SELECT_NAMES + "AND name > '' ORDER BY name LIMIT $2", CheckNames::toCheckLabel, projectId, countMax);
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

    /** The checks with a name or, failing that, a label, slug or UUID. Two are enough to show that the text is ambiguous. */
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

    private static CheckLabel toCheckLabel(Row row) {
        return new CheckLabel(row.getUUID(0), row.getString(1), row.getString(2));
    }

    private static String toLabel(Row row) {
        String name = row.getString(0);
        String typable = Text.oneLine(name).strip();
        return row.getBoolean(2) || name.isEmpty() || !typable.equals(name)
                ? (typable + " #" + row.getString(1).substring(0, KEY_DIGITS)).strip()
                : name;
    }
}
