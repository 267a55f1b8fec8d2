package io.pingwheel.store.postgres;

import io.vertx.core.Future;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether this release may use a schema that a later one has migrated. Each migration records in {@code
 * schema_compatibility} the oldest release that can use its result, and one that records nothing admits no release that
 * lacks it.
 *
 * @param knownMigrations the versions of the migrations that this release has
 */
public record SchemaCompatibility(Set<String> knownMigrations) {
    /** The number of this release. The first change after a release raises it by one. */
    public static final int RELEASE = 2;

    private static final String APPLIED =
            """
            SELECT version, oldest_release FROM flyway_schema_history
            LEFT JOIN schema_compatibility ON migration::text = version
            WHERE version IS NOT NULL ORDER BY installed_rank""";

    private static final String APPLIED_WITHOUT_RECORDS =
            "SELECT version, NULL::integer FROM flyway_schema_history WHERE version IS NOT NULL ORDER BY installed_rank";

    private record Applied(String version, @Nullable Integer oldestRelease) {}

    /** Gives a line for the operator if this release must not use the schema, which it has migrated before. */
    public Future<Optional<String>> refusal(Sql sql) {
        return sql.list(APPLIED, row -> new Applied(row.getString(0), row.getInteger(1)))
                .map(this::refusal);
    }

    /** The same for a database in any state, an empty one included. It blocks. */
    Optional<String> refusal(Connection connection) throws SQLException {
        if (!hasTable(connection, "flyway_schema_history")) {
            return Optional.empty();
        }
        String query = hasTable(connection, "schema_compatibility") ? APPLIED : APPLIED_WITHOUT_RECORDS;
        List<Applied> applied = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(query)) {
            while (row.next()) {
                applied.add(new Applied(row.getString(1), row.getObject(2, Integer.class)));
            }
        }
        return refusal(applied);
    }

    private Optional<String> refusal(List<Applied> applied) {
        List<Applied> unknown = applied.stream()
                .filter(migration -> !knownMigrations.contains(migration.version()))
                .toList();
        for (Applied migration : unknown) {
            if (migration.oldestRelease() == null) {
                return Optional.of("the database has migration " + migration.version()
                        + " of a later release, and this is release " + RELEASE
                        + "; run the release that migrated it, or restore a backup from before");
            }
        }
        return unknown.stream()
                .flatMap(migration -> Optional.ofNullable(migration.oldestRelease()).stream())
                .filter(oldestRelease -> oldestRelease > RELEASE)
                .max(Comparator.naturalOrder())
                .map(needed -> "the database's schema needs release " + needed + " or later, and this is release "
                        + RELEASE + "; upgrade Pingwheel, or restore a backup from before the upgrade");
    }

    private static boolean hasTable(Connection connection, String name) throws SQLException {
        return Migrations.holds(connection, "SELECT to_regclass(?) IS NOT NULL", name);
    }
}
