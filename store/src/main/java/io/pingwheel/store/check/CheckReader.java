package io.pingwheel.store.check;

import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.store.format.RulesFormat;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Reads whole checks. */
public final class CheckReader {
    private static final String SELECT =
            """
            SELECT c.id, c.uuid, c.project_id, c.badge_key, c.name, c.slug, c.tags, c.description, c.rules::text,
                   ARRAY(SELECT (SELECT uuid FROM channels WHERE id = cc.channel_id) FROM check_channels cc
                         WHERE cc.check_id = c.id ORDER BY 1),
                   (extract(epoch FROM c.monitor_since) * 1000)::bigint,
                   %s
            FROM checks c JOIN check_states s ON s.check_id = c.id
            """
                    .formatted(StateColumns.NAMES);

    /** How many checks one statement looks through, so that a rare tag never keeps a connection silent for long. */
    private static final long SCAN_CHECKS_MAX = 10_000;

    private final Sql sql;

    /**
     * Which checks to list.
     *
     * @param tags a check must have all of them
     * @param slug empty for any
     */
    public record Filter(List<String> tags, String slug) {
        public static final Filter ALL = new Filter(List.of(), "");
    }

    /** A check at which a scan stopped: either it matches, or it is as far as one statement looks. */
    public record Stop(long id, boolean matches) {}

    public CheckReader(Sql sql) {
        this.sql = sql;
    }

    public Future<Optional<Check>> byUuid(UUID uuid) {
        return sql.first(SELECT + "WHERE c.uuid = $1", CheckReader::check, uuid);
    }

    public Future<Optional<Check>> byUniqueKey(long projectId, String uniqueKey) {
        return sql.first(
                SELECT + "WHERE c.unique_key = $2 AND c.project_id = $1", CheckReader::check, projectId, uniqueKey);
    }

    public Future<Optional<CheckFacts>> facts(Check check) {
        return sql.first(
                """
                SELECT (extract(epoch FROM c.created_at) * 1000)::bigint, coalesce(p.ping_key, ''),
                       c.slug <> '' AND EXISTS (
                           SELECT FROM checks o WHERE o.project_id = c.project_id AND o.slug = c.slug AND o.id <> c.id)
                FROM checks c JOIN projects p ON p.id = c.project_id WHERE c.id = $1""",
                row -> new CheckFacts(row.getLong(0), row.getString(1), row.getBoolean(2)),
                check.id());
    }

    /** Those of the checks that exist, in order of id. */
    public Future<List<Check>> byIds(Collection<Long> ids) {
        return sql.list(
                SELECT + "WHERE c.id = ANY ($1) ORDER BY c.id", CheckReader::check, (Object) ids.toArray(Long[]::new));
    }

    public Future<List<Check>> byBadgeKeys(Collection<UUID> badgeKeys) {
        return sql.list(
                SELECT + "WHERE c.badge_key = ANY ($1)", CheckReader::check, (Object) badgeKeys.toArray(UUID[]::new));
    }

    /** Up to {@code countMax} stops after the given id, in order of creation. There are none once no match is left. */
    public Future<List<Stop>> scan(long projectId, Filter filter, long afterId, int countMax) {
        // A search by slug is a statement of its own, so that PostgreSQL plans it with the index on slugs.
        String slugTest = filter.slug().isEmpty() ? "$3 = ''" : "slug = $3";
        return sql.list(
                """
                SELECT id, matches FROM (
                    SELECT id, array_remove(string_to_array(tags, ' '), '') @> $4 AS matches,
                           row_number() OVER (ORDER BY id) AS place
                    FROM checks WHERE project_id = $1 AND id > $2 AND %s ORDER BY id LIMIT $6) AS scanned
                WHERE matches OR place = $6 ORDER BY id LIMIT $5"""
                        .formatted(slugTest),
                row -> new Stop(row.getLong(0), row.getBoolean(1)),
                projectId,
                afterId,
                filter.slug(),
                filter.tags().toArray(String[]::new),
                (long) countMax,
                SCAN_CHECKS_MAX);
    }

    private static Check check(Row row) {
        CheckSettings settings = new CheckSettings(
                row.getString(4),
                row.getString(5),
                row.getString(6),
                row.getString(7),
                RulesFormat.decodeOrDefault(row.getLong(0), row.getString(8)));
        return new Check(
                row.getLong(0),
                row.getUUID(1),
                row.getLong(2),
                row.getUUID(3),
                settings,
                StateColumns.read(row, 11),
                List.of(row.getArrayOfUUIDs(9)),
                row.getLong(10));
    }
}
