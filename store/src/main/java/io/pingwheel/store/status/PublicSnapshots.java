package io.pingwheel.store.status;

import static java.util.Objects.requireNonNull;

import io.pingwheel.core.Millis;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.Downtime;
import io.pingwheel.core.check.Flip;
import io.pingwheel.core.check.Status;
import io.pingwheel.store.check.CheckReader;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads what a page shows to the public. */
public final class PublicSnapshots {
    /** If a check has flipped more often than this, its older days are not shown. */
    private static final int FLIPS_MAX = 2000;

    private static final int RESOLVED_INCIDENTS = 20;

    private PublicSnapshots() {}

    private record RecentFlips(long createdMs, List<Flip> flips) {}

    /** Outages are rebuilt from a check's status and its flips, so everything is read as of one instant. */
    public static Future<Optional<PublicSnapshot>> read(Database database, String slug, long nowMs) {
        return database.transaction(sql -> sql.run("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
                .compose(set -> StatusPages.bySlug(sql, slug))
                .compose(page -> page.isEmpty()
                        ? Future.succeededFuture(Optional.empty())
                        : read(sql, page.get(), nowMs).map(Optional::of)));
    }

    private static Future<PublicSnapshot> read(Sql sql, StatusPage page, long nowMs) {
        return checks(sql, page, nowMs).compose(checks -> StatusPages.logo(sql, page.id())
                .compose(logo -> Incidents.latest(sql, page.id(), RESOLVED_INCIDENTS)
                        .map(incidents -> new PublicSnapshot(
                                page.settings(), logo, page.createdMs(), checks, incidents, nowMs))));
    }

    private static Future<List<PublicSnapshot.Shown>> checks(Sql sql, StatusPage page, long nowMs) {
        List<Long> ids = page.entries().stream().map(StatusPage.Entry::checkId).toList();
        long fromMs = Downtime.Period.DAY.startMs(
                PublicSnapshot.DAYS - 1, page.settings().zone(), nowMs);
        return new CheckReader(sql).byIds(ids).compose(found -> recentFlips(sql, ids, fromMs)
                .map(recentFlips -> {
                    Map<Long, Check> checks = found.stream().collect(Collectors.toMap(Check::id, check -> check));
                    return page.entries().stream()
                            .map(entry -> shown(
                                    entry.publicName(),
                                    requireNonNull(checks.get(entry.checkId())),
                                    requireNonNull(recentFlips.get(entry.checkId())),
                                    fromMs,
                                    nowMs))
                            .toList();
                }));
    }

    private static PublicSnapshot.Shown shown(String name, Check check, RecentFlips recent, long fromMs, long nowMs) {
        Status status = check.state().status();
        long oldestFlipMs = recent.flips().stream().mapToLong(Flip::atMs).min().orElse(Long.MAX_VALUE);
        boolean neverRan = status == Status.NEW && recent.flips().isEmpty();
        long knownFromMs = neverRan || recent.flips().size() == FLIPS_MAX
                ? oldestFlipMs
                : Math.min(recent.createdMs(), oldestFlipMs);
        return new PublicSnapshot.Shown(
                name,
                check.displayed(nowMs),
                knownFromMs,
                Downtime.outages(status, recent.flips(), Math.max(fromMs, knownFromMs), nowMs));
    }

    private static Future<Map<Long, RecentFlips>> recentFlips(Sql sql, List<Long> checkIds, long fromMs) {
        return sql.run(
                        """
                        SELECT c.id, (extract(epoch FROM c.created_at) * 1000)::bigint, f.at_ms, f.old_status, f.new_status
                        FROM checks c LEFT JOIN LATERAL (
                            SELECT * FROM flips WHERE check_id = c.id AND at_ms >= $2 AND old_status <> new_status
                            ORDER BY id DESC LIMIT $3) AS f ON true
                        WHERE c.id = ANY ($1) ORDER BY c.id, f.id DESC""",
                        checkIds.toArray(Long[]::new),
                        fromMs,
                        (long) FLIPS_MAX)
                .map(rows -> {
                    Map<Long, RecentFlips> recentFlips = new HashMap<>();
                    for (Row row : rows) {
                        RecentFlips recent = recentFlips.computeIfAbsent(
                                row.getLong(0), id -> new RecentFlips(row.getLong(1), new ArrayList<>()));
                        if (row.getLong(2) != null) {
                            Status from = Columns.named(Status.class, row.getString(3));
                            Status to = Columns.named(Status.class, row.getString(4));
                            recent.flips().add(new Flip(row.getLong(2), from, to, Flip.Reason.NONE, Millis.NONE, 0));
                        }
                    }
                    return recentFlips;
                });
    }
}
