package io.pingwheel.store.channel;

import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.Function;

/**
 * Clears away the waiting alerts, given-up alerts and delivery logs that deleted channels have left. It finds them by
 * comparing the tables with {@code channels}, whose ids are never used twice. So it needs no record of a deletion, and also
 * finds rows that a commit added while the channel was being deleted. Several may run at once.
 */
public final class DeletedChannels {
    private static final List<String> TABLES = List.of("outbox", "given_up", "deliveries");
    private static final long CHANNELS_MAX = 100;
    private static final long STATEMENT_ROWS_MAX = 10_000;

    /** This limit is small, since the deletion of a project takes up to a thousand channels in one transaction. */
    private static final long FIRST_ROWS_MAX = 100;

    private final Sql sql;

    public DeletedChannels(Sql sql) {
        this.sql = sql;
    }

    /** Clears some channels. Gives whether there were any, so that another sweep should follow. */
    public Future<Boolean> sweep() {
        return inTurn(TABLES, table -> leftIn(table).compose(channelIds -> inTurn(channelIds, id -> clear(table, id))));
    }

    /** Removes the first rows within the deletion's transaction, so that a small channel leaves nothing behind. */
    Future<?> removeFirstRows(long channelId) {
        return Future.join(TABLES.stream()
                .map(table -> remove(table, channelId, FIRST_ROWS_MAX))
                .toList());
    }

    /** Takes the step for one item after another, and gives whether any of them gave true. */
    private static <T> Future<Boolean> inTurn(List<T> items, Function<T, Future<Boolean>> step) {
        Future<Boolean> any = Future.succeededFuture(false);
        for (T item : items) {
            any = any.compose(earlier -> step.apply(item).map(found -> found || earlier));
        }
        return any;
    }

    /** The recursion hops through the primary key from channel to channel, so its cost does not grow with their rows. */
    private Future<List<Long>> leftIn(String table) {
        return sql.list(
                """
                WITH RECURSIVE named AS (
                    SELECT min(channel_id) AS channel_id FROM %1$s
                    UNION ALL
                    SELECT (SELECT min(channel_id) FROM %1$s WHERE channel_id > named.channel_id)
                    FROM named WHERE channel_id IS NOT NULL)
                SELECT channel_id FROM named
                WHERE channel_id IS NOT NULL AND (SELECT true FROM channels WHERE id = channel_id) IS NULL LIMIT $1"""
                        .formatted(table),
                row -> row.getLong(0),
                CHANNELS_MAX);
    }

    /** Gives whether it removed anything. Each statement commits by itself. */
    private Future<Boolean> clear(String table, long channelId) {
        return remove(table, channelId, STATEMENT_ROWS_MAX)
                .compose(count -> count == STATEMENT_ROWS_MAX
                        ? clear(table, channelId).map(true)
                        : Future.succeededFuture(count > 0));
    }

    /** Gives how many rows went. Those that are locked are left for a later sweep. */
    private Future<Integer> remove(String table, long channelId, long countMax) {
        return sql.countChanged(
                """
                DELETE FROM %1$s WHERE ctid = ANY (ARRAY(
                    SELECT ctid FROM %1$s WHERE channel_id = $1 LIMIT $2 FOR UPDATE SKIP LOCKED))"""
                        .formatted(table),
                channelId,
                countMax);
    }
}
