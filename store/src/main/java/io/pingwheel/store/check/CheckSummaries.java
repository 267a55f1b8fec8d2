package io.pingwheel.store.check;

import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.core.check.DisplayedStatus;
import io.pingwheel.store.format.RulesFormat;
import io.pingwheel.store.postgres.KeysetPages;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.function.Function;

/** Reads only the names and status of checks, which is far cheaper than reading them whole. */
public final class CheckSummaries {
    private static final int PAGE_CHECKS = 1000;

    /** The lateral join keeps the cost of a page from growing with its place in the table. */
    private static final String SELECT =
            """
            SELECT c.id, c.name, c.tags, c.unique_key, c.rules::text, %s
            FROM checks c, LATERAL (SELECT * FROM check_states WHERE check_id = c.id LIMIT 1) s
            WHERE c.project_id = $1 AND c.id > $2 ORDER BY c.id LIMIT %d"""
                    .formatted(StateColumns.NAMES, PAGE_CHECKS);

    private final Sql sql;

    /** A check at a glance. */
    public record Summary(
            long id,
            String name,
            String tags,
            String uniqueKey,
            DisplayedStatus status,
            boolean running,
            boolean snoozed) {}

    public CheckSummaries(Sql sql) {
        this.sql = sql;
    }

    /** Passes on a project's checks in order of creation, fetching a page only when the consumer is ready. */
    public Future<Void> forEach(long projectId, long nowMs, Function<List<Summary>, Future<Void>> consumer) {
        return KeysetPages.forEach(
                afterId -> sql.list(SELECT, row -> summary(row, nowMs), projectId, afterId), Summary::id, consumer);
    }

    private static Summary summary(Row row, long nowMs) {
        CheckRules rules = RulesFormat.decodeOrDefault(row.getLong(0), row.getString(4));
        CheckState state = StateColumns.read(row, 5);
        return new Summary(
                row.getLong(0),
                row.getString(1),
                row.getString(2),
                row.getString(3),
                state.displayed(rules, nowMs),
                state.run() != null,
                state.extras().snooze() != null);
    }
}
