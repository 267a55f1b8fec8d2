package io.pingwheel.store.channel;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.store.format.AlertFormat;
import io.pingwheel.store.postgres.Listener;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;

/** Tells a project that one of its channels is failing or disabled: through its other channels, and by mail to its owners. */
final class ChannelNotices {
    private ChannelNotices() {}

    /** A mail about the same event that the relay has not yet taken is replaced. */
    static Future<?> queue(Sql transaction, Channel about, AlertEvent event, Cause cause, long nowMs) {
        return transaction.run(
                """
                WITH told AS (
                    INSERT INTO outbox (channel_id, check_id, alert, check_uuid, check_name, check_slug, check_tags, check_rules)
                    SELECT id, 0, $3, $4, $5, '', '', '{}' FROM channels
                    WHERE project_id = $2 AND id <> $1 AND disabled IS NULL AND $6 <> ALL (muted_events)),
                mailed AS (
                    INSERT INTO owner_mails (channel_id, user_id, event, alert)
                    SELECT $1, user_id, $6, $3 FROM members WHERE project_id = $2 AND role = 'owner'
                    ON CONFLICT (channel_id, user_id, event) DO UPDATE
                    SET id = DEFAULT, alert = $3, created_at = DEFAULT, due_at = DEFAULT, attempts = DEFAULT)
                SELECT pg_notify($7, '')""",
                about.id(),
                about.projectId(),
                AlertFormat.encode(new Alert(event, nowMs, cause, Millis.NONE, 0, Ping.NO_EXIT_STATUS)),
                about.uuid(),
                about.label(),
                event.wireName(),
                Listener.Topic.OUTBOX.channel());
    }

    /**
     * Takes back the notices that a channel is failing which other channels have not delivered, since they are no longer
     * true. It does not hold those channels' lanes, so it skips rows that are locked.
     */
    static Future<?> withdrawFailing(Sql transaction, Channel about) {
        return transaction.run(
                """
                DELETE FROM outbox WHERE ctid = ANY (ARRAY(
                    SELECT ctid FROM outbox
                    WHERE channel_id = ANY (ARRAY(SELECT id FROM channels WHERE project_id = $1)) AND check_id = 0
                      AND check_uuid = $2 AND alert::json ->> 'event' = $3
                    FOR UPDATE SKIP LOCKED))""",
                about.projectId(),
                about.uuid(),
                AlertEvent.CHANNEL_FAILING.wireName());
    }
}
