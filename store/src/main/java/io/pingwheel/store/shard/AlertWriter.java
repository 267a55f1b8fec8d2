package io.pingwheel.store.shard;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Audience;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.check.ScheduleHint;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.format.AlertFormat;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Listener;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Puts a batch's alerts into the outbox, once for each channel that is to get them, and records who has been told.
 *
 * <p>It locks no channel and no lane, for then one slow change to a channel would hold up the verdicts of all projects. It may
 * therefore add rows for a channel that is being deleted. Nobody delivers those, and
 * {@link io.pingwheel.store.channel.DeletedChannels} clears them away.
 */
final class AlertWriter {
    /**
     * It is one statement so that all parts agree on which checks exist. One that has just been deleted gets no alert and
     * keeps its incident, which its deletion then closes.
     */
    private static final String QUEUE =
            """
            WITH opened AS (
                INSERT INTO open_incidents
                SELECT c.id, c.uuid, c.name, i.told::bigint[]
                FROM unnest($8::bigint[], $9::text[]) AS i (check_id, told) JOIN checks c ON c.id = i.check_id
                ON CONFLICT (check_id) DO UPDATE SET check_name = excluded.check_name, told = excluded.told),
            closed AS (
                DELETE FROM open_incidents WHERE check_id = ANY (ARRAY(SELECT id FROM checks WHERE id = ANY ($10))))
            INSERT INTO outbox (
                channel_id, check_id, alert, check_uuid, check_name, check_slug, check_tags, check_rules,
                check_description, pings, dependants, output)
            SELECT channel_id, c.id, a.alert, c.uuid, c.name, c.slug, c.tags, c.rules,
                   alert_description(c.description),
                   CASE WHEN a.may_have_hint THEN latest_pings(c.id) END,
                   CASE WHEN a.event = 'check.down' AND EXISTS (SELECT FROM checks WHERE parent_uuid = c.uuid)
                        THEN dependants_of(c.uuid) END,
                   -- A body that may be a JSON report is needed whole.
                   (SELECT CASE WHEN position('{' IN substring(body FOR 16)) > 0 THEN body
                           ELSE substring(body FROM greatest(1, length(body) - $4 + 1)) END FROM ping_bodies b
                    WHERE b.check_id = a.check_id AND b.number = a.ping_number)
            FROM unnest($1::bigint[], $2::bigint[], $3::text[], $5::text[], $6::boolean[], $7::text[])
                WITH ORDINALITY AS a (check_id, ping_number, alert, event, may_have_hint, recipients, place)
            JOIN checks c ON c.id = a.check_id, unnest(a.recipients::bigint[]) AS channel_id
            WHERE (SELECT a.event <> ALL (muted_events) FROM channels WHERE id = channel_id)
            ORDER BY a.place""";

    private static final String CLOSE_DELETED =
            """
            WITH closed AS (DELETE FROM open_incidents WHERE check_id = ANY ($1) RETURNING *)
            INSERT INTO outbox (channel_id, check_id, alert, check_uuid, check_name, check_slug, check_tags, check_rules)
            SELECT channel_id, check_id, ($2::text[])[array_position($1::bigint[], check_id)],
                   check_uuid, check_name, '', '', '{}'
            FROM closed, unnest(told) AS channel_id
            WHERE (SELECT kind = ANY ($3) AND $4 <> ALL (muted_events) FROM channels WHERE id = channel_id)""";

    private AlertWriter() {}

    private record Addressed(Batch.Alerted alerted, Set<Long> recipients) {}

    /** Asks who the alerts may be for. It is sent before the batch's writes, so that its reply costs no wait. */
    static Future<Map<Long, OpenIncidents.Channels>> readChannels(Sql sql, Batch batch) {
        return batch.alerts.isEmpty()
                ? Future.succeededFuture(Map.of())
                : OpenIncidents.read(sql, Columns.longs(batch.alerts, Batch.Alerted::checkId));
    }

    static void write(Sql sql, Batch batch, Map<Long, OpenIncidents.Channels> channels, List<Future<?>> statements) {
        if (!batch.alerts.isEmpty()) {
            statements.add(queue(sql, batch.alerts, channels));
        }
        if (!batch.deleted.isEmpty()) {
            statements.add(sql.run(
                    CLOSE_DELETED,
                    Columns.longs(batch.deleted, Batch.Deleted::checkId),
                    Columns.texts(batch.deleted, deleted -> AlertFormat.encode(deletionAlert(deleted.atMs()))),
                    Audience.INCIDENT_SERVICES.toArray(String[]::new),
                    AlertEvent.UP.wireName()));
        }
        if (!batch.alerts.isEmpty() || !batch.deleted.isEmpty()) {
            statements.add(Listener.announce(sql, Listener.Topic.OUTBOX));
        }
    }

    private static Future<?> queue(Sql sql, List<Batch.Alerted> alerts, Map<Long, OpenIncidents.Channels> channels) {
        List<Addressed> addressed = new ArrayList<>();
        Map<Long, Audience> open = new HashMap<>();
        Set<Long> closed = new HashSet<>();
        for (Batch.Alerted alerted : alerts) {
            Long checkId = alerted.checkId();
            OpenIncidents.Channels stored = channels.get(checkId);
            if (stored == null) {
                continue;
            }
            AlertEvent event = alerted.alert().event();
            Audience audience =
                    closed.contains(checkId) ? Audience.NOBODY : open.getOrDefault(checkId, stored.audience());
            addressed.add(new Addressed(alerted, audience.recipients(event, stored.assigned())));
            if (event == AlertEvent.DOWN) {
                open.put(checkId, audience.after(event, stored.assigned()));
                closed.remove(checkId);
            } else if (event == AlertEvent.UP) {
                open.remove(checkId);
                closed.add(checkId);
            }
        }
        return sql.run(
                QUEUE,
                Columns.longs(addressed, each -> each.alerted().checkId()),
                Columns.longs(addressed, each -> each.alerted().alert().pingNumber()),
                Columns.texts(
                        addressed, each -> AlertFormat.encode(each.alerted().alert())),
                Outbox.OUTPUT_BYTES_MAX,
                Columns.texts(addressed, each -> each.alerted().alert().event().wireName()),
                Columns.booleans(addressed, each -> mayHaveHint(each.alerted())),
                Columns.texts(addressed, each -> arrayText(each.recipients())),
                Columns.longs(open.entrySet(), Map.Entry::getKey),
                Columns.texts(open.entrySet(), each -> arrayText(each.getValue().told())),
                closed.toArray(Long[]::new));
    }

    private static Alert deletionAlert(long atMs) {
        return new Alert(AlertEvent.UP, atMs, new Cause.Deleted(), Millis.NONE, 0, Ping.NO_EXIT_STATUS);
    }

    /** Arrays of different lengths cannot travel as one array, so each goes as its text. */
    private static String arrayText(Set<Long> channelIds) {
        return channelIds.stream().map(String::valueOf).collect(Collectors.joining(",", "{", "}"));
    }

    private static boolean mayHaveHint(Batch.Alerted alerted) {
        return alerted.rules().timing().schedule() != null
                && alerted.alert().cause().root() instanceof Cause.Missed
                && alerted.alert().pingNumber() >= ScheduleHint.RUNS_MIN;
    }
}
