package io.pingwheel.store.account;

import io.pingwheel.core.check.DisplayedStatus;
import io.pingwheel.core.report.ReportPeriod;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Who gets mail reports, and when the next is due. */
public final class Reports {
    private Reports() {}

    /**
     * A report that one process is to send now.
     *
     * @param doneUntil the days before this one need no report
     */
    public record Due(User user, ReportPeriod period, UUID token, LocalDate doneUntil, int attemptsBefore) {}

    /** A check to report on. */
    public record Pick(long checkId, DisplayedStatus status) {}

    public static Future<Optional<ReportPeriod>> periodOf(Sql sql, long userId) {
        return sql.first(
                "SELECT period FROM reports WHERE user_id = $1 AND period IS NOT NULL",
                row -> Columns.named(ReportPeriod.class, row.getString(0)),
                userId);
    }

    /** The first report is the next one that falls due. Choosing the same period again changes nothing. */
    public static Future<Void> subscribe(Sql sql, User user, ReportPeriod period, long nowMs) {
        return sql.execute(
                """
                INSERT INTO reports AS r (user_id, period, done_until, due_ms) VALUES ($1, $2, $3, $4)
                ON CONFLICT (user_id) DO UPDATE SET period = $2, done_until = $3, due_ms = $4, attempts = 0
                WHERE r.period IS DISTINCT FROM $2""",
                user.id(),
                Columns.name(period),
                period.last(user.zone(), nowMs).end(),
                period.nextDueMs(user.zone(), nowMs));
    }

    public static Future<Void> switchOff(Sql sql, long userId) {
        return sql.execute("UPDATE reports SET period = NULL WHERE user_id = $1", userId);
    }

    /** Whether the token is known. */
    public static Future<Boolean> unsubscribe(Sql sql, UUID token) {
        return sql.changesAny("UPDATE reports SET period = NULL WHERE token = $1", token);
    }

    /** Takes a due report by putting it off until its retry, which is then all that a failure or a crash needs. */
    public static Future<Optional<Due>> claim(Database database, long nowMs) {
        return database.transaction(sql -> sql.first(
                        """
                        SELECT %s, r.period, r.token, r.done_until, r.attempts FROM reports r JOIN users u ON u.id = r.user_id
                        WHERE r.period IS NOT NULL AND r.due_ms <= $1 ORDER BY r.due_ms LIMIT 1 FOR UPDATE OF r SKIP LOCKED"""
                                .formatted(Users.COLUMNS),
                        row -> new Due(
                                Users.user(row),
                                Columns.named(ReportPeriod.class, row.getString("period")),
                                row.getUUID("token"),
                                row.getLocalDate("done_until"),
                                row.getInteger("attempts")),
                        nowMs)
                .compose(found -> found.isEmpty()
                        ? Future.succeededFuture(found)
                        : sql.run(
                                        "UPDATE reports SET due_ms = $2, attempts = attempts + 1 WHERE user_id = $1",
                                        found.get().user().id(),
                                        nowMs
                                                + ReportPeriod.retryDelayMs(
                                                        found.get().attemptsBefore()))
                                .map(found)));
    }

    public static Future<Void> finish(Sql sql, Due due, long nowMs) {
        ZoneId zone = due.user().zone();
        return sql.execute(
                """
                UPDATE reports SET done_until = greatest(done_until, $3), due_ms = $4, attempts = 0
                WHERE user_id = $1 AND period = $2""",
                due.user().id(),
                Columns.name(due.period()),
                due.period().last(zone, nowMs).end(),
                due.period().nextDueMs(zone, nowMs));
    }

    /** Checks that are down, then those that are late, then those that were down since {@code fromMs}, then the rest. */
    public static Future<List<Pick>> troubledFirst(Sql sql, long projectId, long fromMs, long nowMs, int limit) {
        return sql.list(
                """
                SELECT id, shown FROM (
                    SELECT c.id, c.name, CASE
                        WHEN s.down_from_ms <= $3 THEN 'down' WHEN s.late_from_ms <= $3 THEN 'grace' ELSE s.status END AS shown
                    FROM checks c JOIN check_states s ON s.check_id = c.id WHERE c.project_id = $1) AS c
                ORDER BY shown <> 'down', shown <> 'grace',
                    NOT EXISTS (SELECT FROM flips f WHERE f.check_id = c.id AND f.at_ms >= $2 AND f.old_status = 'down'),
                    lower(name), id
                LIMIT $4""",
                row -> new Pick(row.getLong(0), Columns.named(DisplayedStatus.class, row.getString(1))),
                projectId,
                fromMs,
                nowMs,
                (long) limit);
    }
}
