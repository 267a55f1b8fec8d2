package io.pingwheel.store.check;

import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.Flip;
import io.pingwheel.core.check.Status;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.store.format.PingLogFormat;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.util.List;
import java.util.Optional;

/** Reads a check's pings and flips. */
public final class History {
    /** More than a check that flips every minute makes in a month. */
    private static final long FLIPS_MAX = 50_000;

    private final Sql sql;

    public History(Sql sql) {
        this.sql = sql;
    }

    /** The check's log, newest first. */
    public Future<List<LoggedPing>> pings(Check check) {
        // One statement, since a commit may move pings from the state row to a page.
        return sql.list(
                        """
                        SELECT recent_pings, ping_count + 1 FROM check_states WHERE check_id = $1
                        UNION ALL SELECT pings, last_number FROM ping_pages WHERE check_id = $1
                        ORDER BY 2 DESC""",
                        row -> PingLogFormat.decode(row.getBuffer(0).getBytes()),
                        check.id())
                .map(pages -> pages.stream()
                        .flatMap(List::stream)
                        .limit(CheckRules.HISTORY)
                        .toList());
    }

    /** The body of a ping that is still in the log. */
    public Future<Optional<Buffer>> body(Check check, long number) {
        if (number <= check.state().pingCount() - CheckRules.HISTORY) {
            return Future.succeededFuture(Optional.empty());
        }
        return sql.first(
                "SELECT body FROM ping_bodies WHERE check_id = $1 AND number = $2",
                row -> row.getBuffer(0),
                check.id(),
                number);
    }

    /** The flips dated from {@code fromMs} until before {@code untilMs}, the last recorded first. */
    public Future<List<Flip>> flips(Check check, long fromMs, long untilMs) {
        return sql.list(
                """
                SELECT at_ms, old_status, new_status, reason, ping_count FROM flips
                WHERE check_id = $1 AND at_ms >= $2 AND at_ms < $3 ORDER BY id DESC LIMIT $4""",
                row -> new Flip(
                        row.getLong(0),
                        Columns.named(Status.class, row.getString(1)),
                        Columns.named(Status.class, row.getString(2)),
                        Columns.named(Flip.Reason.class, row.getString(3)),
                        row.getLong(4)),
                check.id(),
                fromMs,
                untilMs,
                FLIPS_MAX);
    }
}
