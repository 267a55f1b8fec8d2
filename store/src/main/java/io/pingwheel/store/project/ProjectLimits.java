package io.pingwheel.store.project;

import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.Collection;
import java.util.Optional;
import java.util.UUID;

/** Stores projects' limits, and refuses a write of checks that would exceed them. */
public final class ProjectLimits {
    private static final String COLUMNS = "checks_max, monitors_max, stored_bytes_max";

    private ProjectLimits() {}

    /**
     * What a project has.
     *
     * @param storedBytes as last measured, or empty if they have no limit and so are not measured
     */
    public record Usage(Limits limits, long checks, long monitors, Optional<Long> storedBytes) {
        /** Whether the bodies of new pings are dropped. */
        public boolean isStorageFull() {
            return storedBytes.isPresent()
                    && storedBytes.get() >= limits.storedBytesMax().orElseThrow();
        }
    }

    /**
     * What a write does to a project's checks.
     *
     * @param saved the checks that it creates or replaces
     * @param monitorsSaved how many of those then have a monitor
     * @param deletedIds other checks, which the same transaction deletes
     */
    public record Write(Collection<UUID> saved, long monitorsSaved, Collection<Long> deletedIds) {}

    private record Growth(long checks, long monitors) {}

    public static Future<Limits> of(Sql sql, long projectId) {
        return sql.first(
                        "SELECT " + COLUMNS + " FROM project_limits WHERE project_id = $1",
                        ProjectLimits::limits,
                        projectId)
                .map(found -> found.orElse(Limits.NONE));
    }

    /** A project that is over a new limit keeps what it has. */
    public static Future<Void> set(Sql sql, long projectId, Limits limits) {
        if (limits.equals(Limits.NONE)) {
            return sql.execute("DELETE FROM project_limits WHERE project_id = $1", projectId);
        }
        return sql.execute(
                """
                INSERT INTO project_limits (project_id, %1$s)
                SELECT id, $2::bigint, $3::bigint, $4::bigint FROM projects WHERE id = $1
                ON CONFLICT (project_id) DO UPDATE SET (%1$s) = ($2::bigint, $3::bigint, $4::bigint)"""
                        .formatted(COLUMNS),
                projectId,
                limits.checksMax().orElse(null),
                limits.monitorsMax().orElse(null),
                limits.storedBytesMax().orElse(null));
    }

    /** This is slow for a large project, since it counts all of its checks. */
    public static Future<Usage> usage(Sql sql, long projectId) {
        return sql.one(
                """
                SELECT %s, counted.*, CASE WHEN stored_bytes_max IS NOT NULL THEN stored_bytes END
                FROM (SELECT count(*), count(rules -> 'monitor') FROM checks WHERE project_id = $1) AS counted (checks, monitors)
                LEFT JOIN project_limits ON project_id = $1"""
                        .formatted(COLUMNS),
                row -> new Usage(limits(row), row.getLong(3), row.getLong(4), Optional.ofNullable(row.getLong(5))),
                projectId);
    }

    /**
     * To be called before the write, with the project {@linkplain Projects#lock locked}. It fails with a {@link
     * LimitException} only if the write adds to something and takes it past its limit, so a project whose limit was lowered
     * can still edit what it has.
     */
    public static Future<Void> requireRoom(Sql transaction, long projectId, Write write) {
        return of(transaction, projectId).compose(limits -> {
            if (limits.checksMax().isEmpty() && limits.monitorsMax().isEmpty()) {
                return Future.succeededFuture();
            }
            return growth(transaction, projectId, write)
                    .compose(growth -> growth.checks() <= 0 && growth.monitors() <= 0
                            ? Future.succeededFuture()
                            : usage(transaction, projectId).compose(usage -> requireWithin(usage, growth)));
        });
    }

    private static Future<Growth> growth(Sql sql, long projectId, Write write) {
        return sql.one(
                """
                SELECT count(*), count(rules -> 'monitor') FROM checks
                WHERE (uuid = ANY ($2) OR id = ANY ($3)) AND project_id + 0 = $1::bigint""",
                row -> new Growth(write.saved().size() - row.getLong(0), write.monitorsSaved() - row.getLong(1)),
                projectId,
                write.saved().toArray(UUID[]::new),
                write.deletedIds().toArray(Long[]::new));
    }

    private static Future<Void> requireWithin(Usage usage, Growth growth) {
        return requireWithin("check", usage.limits().checksMax(), usage.checks(), growth.checks())
                .compose(fits ->
                        requireWithin("monitor", usage.limits().monitorsMax(), usage.monitors(), growth.monitors()));
    }

    private static Future<Void> requireWithin(String noun, Optional<Long> limit, long present, long added) {
        return added > 0 && limit.isPresent() && present + added > limit.get()
                ? Future.failedFuture(new LimitException(noun, limit.get(), present + added))
                : Future.succeededFuture();
    }

    private static Limits limits(Row row) {
        return new Limits(
                Optional.ofNullable(row.getLong(0)),
                Optional.ofNullable(row.getLong(1)),
                Optional.ofNullable(row.getLong(2)));
    }
}
