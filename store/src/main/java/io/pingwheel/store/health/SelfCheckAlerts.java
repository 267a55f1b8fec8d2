package io.pingwheel.store.health;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.store.format.AlertFormat;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Listener;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;

/**
 * Tells the operators once that the self-check fails, and once that it has recovered, however many processes run it and
 * however often they restart. The alerts go to the channels of the installation's own project. If it has none that takes
 * them, they are mailed to the operators' accounts.
 */
public final class SelfCheckAlerts {
    /** What stands for the check in these alerts. */
    public static final CheckSettings SETTINGS =
            new CheckSettings("Pingwheel's public address", "", "", "", CheckRules.DEFAULT);

    /** Selects the oldest project, unless the original one was deleted and the oldest now belongs to strangers. */
    private static final String OWN_CHANNELS =
            """
            SELECT id FROM channels WHERE disabled IS NULL AND $1 <> ALL (muted_events) AND project_id = (
                SELECT id FROM projects p
                WHERE coalesce((SELECT bool_or(u.operator) FROM members m JOIN users u ON u.id = m.user_id
                                WHERE m.project_id = p.id), true)
                ORDER BY id LIMIT 1)""";

    private SelfCheckAlerts() {}

    private record Ended(long sinceMs, Long[] told) {}

    /** Records that the self-check has just failed, and returns whether this failure is the first. */
    public static Future<Boolean> failing(Database database, Cause.Unreachable cause, long nowMs) {
        return database.transaction(sql -> sql.run(
                        "INSERT INTO self_check_failure (since_ms, reason) VALUES ($1, $2) ON CONFLICT DO NOTHING",
                        cause.sinceMs(),
                        cause.reason())
                .compose(inserted -> inserted.rowCount() == 0
                        ? sql.run("UPDATE self_check_failure SET seen_at = now(), reason = $1", cause.reason())
                                .map(false)
                        : tellOfFailure(sql, alert(AlertEvent.DOWN, cause, nowMs))
                                .map(true)));
    }

    /** Ends the failure, if there is one and no process has seen it for the given time. It gives whether it did. */
    public static Future<Boolean> succeeding(Database database, long quietMs, long nowMs) {
        return database.transaction(sql -> sql.first(
                        "DELETE FROM self_check_failure WHERE NOT " + HealthSigns.IS_RECENT
                                + " RETURNING since_ms, told",
                        row -> new Ended(row.getLong(0), row.getArrayOfLongs(1)),
                        quietMs)
                .compose(found -> found.map(ended -> queue(
                                        sql,
                                        alert(AlertEvent.UP, new Cause.Reachable(ended.sinceMs()), nowMs),
                                        ended.told())
                                .map(true))
                        .orElseGet(() -> Future.succeededFuture(false))));
    }

    /** Why it fails, if it has done so within the last seconds. */
    static Future<Optional<String>> reason(Sql sql) {
        return sql.first(
                "SELECT reason FROM self_check_failure WHERE " + HealthSigns.IS_RECENT,
                row -> row.getString(0),
                HealthSigns.AGE_MS_MAX);
    }

    private static Future<?> tellOfFailure(Sql transaction, Alert alert) {
        return transaction
                .list(OWN_CHANNELS, row -> row.getLong(0), alert.event().wireName())
                .map((List<Long> ids) -> ids.toArray(Long[]::new))
                .compose(told -> transaction
                        .run("UPDATE self_check_failure SET told = $1", (Object) told)
                        .compose(stored -> queue(transaction, alert, told)));
    }

    private static Future<Void> queue(Sql transaction, Alert alert, Long[] channelIds) {
        // Only a channel that is being deleted is locked against FOR KEY SHARE.
        return transaction
                .run(
                        """
                        WITH told AS (
                            INSERT INTO outbox (
                                channel_id, check_id, alert, check_uuid, check_name, check_slug, check_tags, check_rules)
                            SELECT id, 0, $2, (SELECT id FROM installation), $4, '', '', '{}' FROM channels
                            WHERE id = ANY ($1) AND $3 <> ALL (muted_events) FOR KEY SHARE SKIP LOCKED)
                        INSERT INTO owner_mails (user_id, event, alert)
                        SELECT id, $3, $2 FROM users WHERE operator AND cardinality($1::bigint[]) = 0""",
                        channelIds,
                        AlertFormat.encode(alert),
                        alert.event().wireName(),
                        SETTINGS.name())
                .compose(queued -> Listener.announce(transaction, Listener.Topic.OUTBOX));
    }

    private static Alert alert(AlertEvent event, Cause cause, long nowMs) {
        return new Alert(event, nowMs, cause, Millis.NONE, 0, Ping.NO_EXIT_STATUS);
    }
}
