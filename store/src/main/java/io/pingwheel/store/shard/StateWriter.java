package io.pingwheel.store.shard;

import static io.pingwheel.store.format.PingLogFormat.PAGE_PINGS;

import io.pingwheel.core.check.Tuning;
import io.pingwheel.store.check.StateColumns;
import io.pingwheel.store.format.PingLogFormat;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Writes checks' state and ping logs.
 *
 * <p>A row per ping would cost an insert and, once the log is full, a delete. Instead a ping is added to the state row
 * that it updates anyway. Every tenth ping moves what has gathered there to a page, and drops the pages and bodies that
 * have left the log.
 *
 * <p>In a project that is past its limit on stored bytes, an empty body takes the place of each new one. A body that an
 * alert of the same batch quotes is emptied only after the alert has copied it.
 */
final class StateWriter {
    private static final int PINGS_BETWEEN_FLIP_PRUNES = 100;
    private static final long FLIPS_KEPT_MS = Duration.ofDays(93).toMillis();
    private static final Buffer NO_PINGS = Buffer.buffer(0);

    /** Tests the check of a row {@code b}. The lookups that do not depend on the row run once for a statement. */
    private static final String STORAGE_FULL =
            """
            (EXISTS (SELECT FROM project_limits WHERE storage_full) AND (SELECT project_id FROM checks WHERE id = b.check_id)
                = ANY (ARRAY(SELECT project_id FROM project_limits WHERE storage_full)))""";

    private StateWriter() {}

    private record PingId(long checkId, long number) {
        static PingId of(Batch.Body body) {
            return new PingId(body.checkId(), body.number());
        }
    }

    static void write(Sql sql, Batch batch, List<Future<?>> statements) {
        List<Batch.Update> updates = new ArrayList<>(batch.updates.values());
        // Neighbouring ids share index and table pages.
        updates.sort(Comparator.comparingLong(update -> update.checkId));
        List<Batch.Update> full = passing(updates, PAGE_PINGS);
        if (!full.isEmpty()) {
            statements.add(addPages(sql, full));
        }
        if (!updates.isEmpty()) {
            statements.add(updateStates(sql, updates));
        }
        if (!batch.failures.isEmpty()) {
            statements.add(addFailures(sql, batch.failures));
            statements.add(pruneFailures(sql, batch.failures));
        }
        if (!batch.bodies.isEmpty()) {
            statements.add(addBodies(sql, batch));
        }
    }

    static void prune(Sql sql, Batch batch, List<Future<?>> statements) {
        List<Batch.Update> full = passing(batch.updates.values(), PAGE_PINGS);
        full.removeIf(update -> update.lastForgotten() <= 0);
        if (!full.isEmpty()) {
            statements.add(prunePings(sql, full));
        }
        List<Batch.Update> due = passing(full, PINGS_BETWEEN_FLIP_PRUNES);
        if (!due.isEmpty()) {
            statements.add(pruneFlips(sql, due));
        }
        Set<PingId> alerted = alertedPings(batch);
        List<PingId> quoted =
                batch.bodies.stream().map(PingId::of).filter(alerted::contains).toList();
        if (!quoted.isEmpty()) {
            statements.add(emptyQuotedBodies(sql, quoted));
        }
        if (!batch.deleted.isEmpty()) {
            statements.add(sql.run(
                    """
                    WITH pages AS (DELETE FROM ping_pages WHERE check_id = ANY ($1)),
                    bodies AS (DELETE FROM ping_bodies WHERE check_id = ANY ($1)),
                    failures AS (DELETE FROM kept_failures WHERE check_id = ANY ($1)),
                    flips AS (DELETE FROM flips WHERE check_id = ANY ($1))
                    DELETE FROM check_states WHERE check_id = ANY ($1)""",
                    (Object) Columns.longs(batch.deleted, Batch.Deleted::checkId)));
        }
    }

    private static List<Batch.Update> passing(Collection<Batch.Update> updates, int multiple) {
        return updates.stream()
                .filter(update -> update.passes(multiple))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static Set<PingId> alertedPings(Batch batch) {
        return batch.alerts.stream()
                .map(each -> new PingId(each.checkId(), each.alert().pingNumber()))
                .collect(Collectors.toSet());
    }

    private static Future<?> addBodies(Sql sql, Batch batch) {
        Set<PingId> alerted = alertedPings(batch);
        return sql.run(
                """
                INSERT INTO ping_bodies SELECT check_id, number, CASE WHEN NOT quoted AND %s THEN '' ELSE body END
                FROM unnest($1::bigint[], $2::bigint[], $3::bytea[], $4::boolean[]) AS b (check_id, number, body, quoted)"""
                        .formatted(STORAGE_FULL),
                Columns.longs(batch.bodies, Batch.Body::checkId),
                Columns.longs(batch.bodies, Batch.Body::number),
                Columns.bytes(batch.bodies, body -> Buffer.buffer(body.bytes())),
                Columns.booleans(batch.bodies, body -> alerted.contains(PingId.of(body))));
    }

    private static Future<?> emptyQuotedBodies(Sql sql, List<PingId> quoted) {
        return sql.run(
                """
                UPDATE ping_bodies stored SET body = '' FROM unnest($1::bigint[], $2::bigint[]) AS b (check_id, number)
                WHERE stored.check_id = b.check_id AND stored.number = b.number AND %s"""
                        .formatted(STORAGE_FULL),
                Columns.longs(quoted, PingId::checkId),
                Columns.longs(quoted, PingId::number));
    }

    private static Future<?> addPages(Sql sql, List<Batch.Update> full) {
        return sql.run(
                """
                INSERT INTO ping_pages (check_id, last_number, pings)
                SELECT u.id, u.last_number, u.pings || (SELECT recent_pings FROM check_states WHERE check_id = u.id)
                FROM unnest($1::bigint[], $2::bigint[], $3::bytea[]) AS u (id, last_number, pings)""",
                Columns.longs(full, update -> update.checkId),
                Columns.longs(full, update -> update.state.pingCount()),
                Columns.bytes(full, StateWriter::packed));
    }

    /** NULL in place of the new pings empties the row's log, which has just become a page. */
    private static Future<?> updateStates(Sql sql, List<Batch.Update> updates) {
        List<Object> columns = new ArrayList<>();
        columns.add(Columns.longs(updates, update -> update.checkId));
        columns.add(Columns.bytes(updates, update -> update.passes(PAGE_PINGS) ? null : packed(update)));
        columns.addAll(StateColumns.arrays(updates, update -> update.state, update -> update.rules));
        return sql.run(StateColumns.UPDATE, columns.toArray());
    }

    private static Future<?> prunePings(Sql sql, List<Batch.Update> full) {
        return sql.run(
                """
                WITH bodies AS (
                    DELETE FROM ping_bodies b USING unnest($1::bigint[], $2::bigint[]) AS u (id, last_forgotten)
                    WHERE b.check_id = u.id AND b.number <= u.last_forgotten)
                DELETE FROM ping_pages p USING unnest($1::bigint[], $2::bigint[]) AS u (id, last_forgotten)
                WHERE p.check_id = u.id AND p.last_number <= u.last_forgotten""",
                Columns.longs(full, update -> update.checkId),
                Columns.longs(full, Batch.Update::lastForgotten));
    }

    private static Future<?> addFailures(Sql sql, List<Batch.Failure> failures) {
        return sql.run(
                """
                INSERT INTO kept_failures SELECT check_id, number, ping, CASE WHEN body IS NOT NULL AND %s THEN '' ELSE body END
                FROM unnest($1::bigint[], $2::bigint[], $3::bytea[], $4::bytea[]) AS b (check_id, number, ping, body)"""
                        .formatted(STORAGE_FULL),
                Columns.longs(failures, Batch.Failure::checkId),
                Columns.longs(failures, each -> each.ping().number()),
                Columns.bytes(failures, each -> Buffer.buffer(PingLogFormat.encode(List.of(each.ping())))),
                Columns.bytes(failures, each -> each.ping().hasBody() ? Buffer.buffer(each.body()) : null));
    }

    private static Future<?> pruneFailures(Sql sql, List<Batch.Failure> failures) {
        return sql.run(
                """
                DELETE FROM kept_failures f WHERE check_id = ANY ($1) AND number <= (
                    SELECT number FROM kept_failures WHERE check_id = f.check_id ORDER BY number DESC OFFSET $2 LIMIT 1)""",
                Columns.longs(failures, Batch.Failure::checkId),
                (long) Tuning.FAILURES_KEPT);
    }

    /** A flip stays while it is younger than 93 days, or than the oldest ping in the log. */
    private static Future<?> pruneFlips(Sql sql, List<Batch.Update> due) {
        return sql.run(
                """
                DELETE FROM flips f
                USING unnest($1::bigint[], $2::bigint[], $3::bigint[]) AS u (id, last_forgotten, before_ms)
                WHERE f.check_id = u.id AND f.at_ms < u.before_ms AND f.ping_count <= u.last_forgotten""",
                Columns.longs(due, update -> update.checkId),
                Columns.longs(due, Batch.Update::lastForgotten),
                Columns.longs(due, update -> update.newestFirst.getFirst().atMs() - FLIPS_KEPT_MS));
    }

    private static Buffer packed(Batch.Update update) {
        return update.newestFirst.isEmpty() ? NO_PINGS : Buffer.buffer(PingLogFormat.encode(update.newestFirst));
    }
}
