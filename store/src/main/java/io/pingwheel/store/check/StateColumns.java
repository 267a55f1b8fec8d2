package io.pingwheel.store.check;

import io.pingwheel.core.Millis;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.core.check.Run;
import io.pingwheel.core.check.Status;
import io.pingwheel.store.format.ExtrasFormat;
import io.pingwheel.store.postgres.Columns;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.function.Function;

/** How a {@link CheckState} maps to the columns of {@code check_states}. The three lists here share one order. */
public final class StateColumns {
    /** For a query that calls the table {@code s}. */
    public static final String NAMES =
            """
            s.status, s.ping_count, s.last_ping_ms, s.last_success_ms, s.due_ms, s.run_start_ms, s.run_id,
            s.last_duration_ms, s.last_exit_status, s.down_since_ms, s.extras""";

    /**
     * Takes the checks' ids, their new pings and then the {@link #arrays}. In a select list {@code unnest} streams its
     * values, where in {@code FROM} it would store each array first.
     */
    public static final String UPDATE =
            """
            UPDATE check_states s
            SET recent_pings = coalesce(u.pings || s.recent_pings, ''),
                status = u.status, ping_count = u.ping_count, last_ping_ms = u.last_ping_ms,
                last_success_ms = u.last_success_ms, due_ms = u.due_ms, run_start_ms = u.run_start_ms,
                run_id = u.run_id, last_duration_ms = u.last_duration_ms, last_exit_status = u.last_exit_status,
                down_since_ms = u.down_since_ms, extras = u.extras,
                late_from_ms = u.late_from_ms, down_from_ms = u.down_from_ms
            FROM (SELECT
                unnest($1::bigint[]), unnest($2::bytea[]), unnest($3::text[]), unnest($4::bigint[]), unnest($5::bigint[]),
                unnest($6::bigint[]), unnest($7::bigint[]), unnest($8::bigint[]), unnest($9::uuid[]), unnest($10::bigint[]),
                unnest($11::int[]), unnest($12::bigint[]), unnest($13::text[]), unnest($14::bigint[]), unnest($15::bigint[]))
            AS u (
                id, pings, status, ping_count, last_ping_ms, last_success_ms, due_ms,
                run_start_ms, run_id, last_duration_ms, last_exit_status, down_since_ms, extras,
                late_from_ms, down_from_ms)
            WHERE s.check_id = u.id""";

    private StateColumns() {}

    public static CheckState read(Tuple row, int first) {
        Long runStartMs = row.getLong(first + 5);
        return new CheckState(
                Columns.named(Status.class, row.getString(first)),
                row.getLong(first + 1),
                Columns.millis(row, first + 2),
                Columns.millis(row, first + 3),
                Columns.millis(row, first + 4),
                runStartMs == null ? null : new Run(runStartMs, row.getUUID(first + 6)),
                Columns.millis(row, first + 7),
                row.getInteger(first + 8),
                Columns.millis(row, first + 9),
                ExtrasFormat.decode(row.getString(first + 10)));
    }

    /** The last two arrays are derived, so that queries can tell the displayed status without knowing any rule. */
    public static <T> List<Object> arrays(
            List<T> checks, Function<T, CheckState> stateOf, Function<T, CheckRules> rulesOf) {
        List<CheckState> states = checks.stream().map(stateOf).toList();
        return List.of(
                Columns.texts(states, state -> Columns.name(state.status())),
                Columns.longs(states, CheckState::pingCount),
                Columns.millis(states, CheckState::lastPingMs),
                Columns.millis(states, CheckState::lastSuccessMs),
                Columns.millis(states, CheckState::dueMs),
                Columns.millis(
                        states,
                        state -> state.run() == null ? Millis.NONE : state.run().startMs()),
                Columns.uuids(
                        states,
                        state -> state.run() == null ? null : state.run().id()),
                Columns.millis(states, CheckState::lastDurationMs),
                Columns.ints(states, CheckState::lastExitStatus),
                Columns.millis(states, CheckState::downSinceMs),
                Columns.texts(states, state -> ExtrasFormat.encode(state.extras())),
                Columns.millis(checks, check -> stateOf.apply(check).lateFromMs(rulesOf.apply(check))),
                Columns.millis(checks, check -> stateOf.apply(check).downFromMs(rulesOf.apply(check))));
    }
}
