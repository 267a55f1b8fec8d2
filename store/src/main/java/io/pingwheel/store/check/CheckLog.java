package io.pingwheel.store.check;

import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.Flip;
import io.pingwheel.core.check.MissedRun;
import io.pingwheel.core.check.ScheduleHint;
import io.pingwheel.core.check.Status;
import io.pingwheel.core.check.Tuning;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.store.format.PingLogFormat;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads a check's pings and flips. */
public final class CheckLog {
    /** More than a check that flips every minute makes in a month. */
    private static final long FLIPS_MAX = 50_000;

    /** The missed runs of this many flips are listed. */
    private static final long FLIPS_EXPLAINED_MAX = 200;

    private static final String FLIPS =
            "SELECT at_ms, old_status, new_status, reason, expected_ms, ping_count FROM flips ";

    private final Sql sql;

    /** The last bytes of a body, and the size of all of it. The size is 0 for a body that was not kept. */
    public record BodyEnd(byte[] bytes, int sizeBytes) {}

    public CheckLog(Sql sql) {
        this.sql = sql;
    }

    /** The check's log, newest first, and then the older failures that it keeps. */
    public Future<List<LoggedPing>> pings(Check check) {
        Tuning tuning = check.settings().rules().tuning();
        // One statement, since a commit may move pings from the state row to a page.
        return sql.list(
                        """
                        SELECT recent_pings, false, ping_count + 1 FROM check_states WHERE check_id = $1
                        UNION ALL SELECT pings, false, last_number FROM ping_pages WHERE check_id = $1
                        UNION ALL SELECT ping, true, number FROM kept_failures WHERE check_id = $1 AND $2
                        ORDER BY 2, 3 DESC""",
                        row -> Map.entry(
                                row.getBoolean(1),
                                PingLogFormat.decode(row.getBuffer(0).getBytes())),
                        check.id(),
                        tuning.keepsFailures())
                .map(rows -> {
                    List<LoggedPing> log = new ArrayList<>();
                    rows.forEach(row -> row.getValue().stream()
                            .filter(ping -> row.getKey()
                                    ? ping.number() < log.get(log.size() - 1).number()
                                    : log.size() < tuning.pingsKept())
                            .forEachOrdered(log::add));
                    return log;
                });
    }

    /** The body of a ping that is still in the log. */
    public Future<Optional<Buffer>> body(Check check, long number) {
        Tuning tuning = check.settings().rules().tuning();
        return sql.first(
                """
                SELECT body FROM ping_bodies WHERE check_id = $1 AND number = $2 AND body <> '' AND $3
                UNION ALL
                SELECT body FROM kept_failures WHERE check_id = $1 AND number = $2 AND body <> '' AND $4""",
                row -> row.getBuffer(0),
                check.id(),
                number,
                number > check.state().pingCount() - tuning.pingsKept(),
                tuning.keepsFailures());
    }

    /**
     * The ends of bodies, where the errors are, by the ping's number. The pings must come from {@link #pings}, since
     * bodies outlive the log a little.
     */
    public Future<Map<Long, BodyEnd>> bodyEnds(Check check, List<LoggedPing> pings, int bytesMax) {
        return sql.map(
                """
                SELECT DISTINCT ON (number) number, substring(body FROM greatest(1, length(body) - $3 + 1)), length(body)
                FROM (SELECT number, body FROM ping_bodies WHERE check_id = $1 AND number = ANY ($2)
                      UNION ALL
                      SELECT number, body FROM kept_failures WHERE check_id = $1 AND number = ANY ($2)) AS bodies
                WHERE body IS NOT NULL""",
                row -> row.getLong(0),
                row -> new BodyEnd(row.getBuffer(1).getBytes(), row.getInteger(2)),
                check.id(),
                Columns.longs(pings, LoggedPing::number),
                bytesMax);
    }

    /** The numbers of the pings whose bodies were not kept, since the project was past its limit on stored bytes. */
    public Future<Set<Long>> droppedBodies(Check check) {
        return sql.list(
                        """
                        SELECT number FROM ping_bodies WHERE check_id = $1 AND octet_length(body) = 0
                        UNION SELECT number FROM kept_failures WHERE check_id = $1 AND octet_length(body) = 0""",
                        row -> row.getLong(0),
                        check.id())
                .map(Set::copyOf);
    }

    /** The changes of status dated from {@code fromMs} until before {@code untilMs}, the last recorded first. */
    public Future<List<Flip>> flips(Check check, long fromMs, long untilMs) {
        return sql.list(
                FLIPS + "WHERE check_id = $1 AND at_ms >= $2 AND at_ms < $3"
                        + " AND old_status <> new_status ORDER BY id DESC LIMIT $4",
                CheckLog::flip,
                check.id(),
                fromMs,
                untilMs,
                FLIPS_MAX);
    }

    /** Newest first. The log is the one that {@link #pings} gave. */
    public Future<List<MissedRun>> missedRuns(Check check, List<LoggedPing> log, long nowMs) {
        return sql.list(
                        FLIPS + "WHERE check_id = $1 ORDER BY at_ms DESC, id DESC LIMIT $2",
                        CheckLog::flip,
                        check.id(),
                        FLIPS_EXPLAINED_MAX)
                .map(flips -> MissedRun.list(check.settings().rules(), flips, log, nowMs));
    }

    /** The latest pings, which are enough for a {@link ScheduleHint}. */
    public Future<List<LoggedPing>> latestPings(Check check) {
        return sql.one(
                "SELECT latest_pings($1)",
                row -> PingLogFormat.decode(row.getBuffer(0).getBytes()),
                check.id());
    }

    private static Flip flip(Row row) {
        return new Flip(
                row.getLong(0),
                Columns.named(Status.class, row.getString(1)),
                Columns.named(Status.class, row.getString(2)),
                Columns.named(Flip.Reason.class, row.getString(3)),
                Columns.millis(row, 4),
                row.getLong(5));
    }
}
