package io.pingwheel.store.shard;

import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Commits a batch in one transaction: stream positions, state, ping log, flips and outbox. The statements are
 * pipelined, and each takes all of its rows as arrays.
 */
public final class BatchWriter {
    /** It frees the locks of an owner that froze in mid-commit. */
    private static final String IDLE_LIMIT = "SET LOCAL idle_in_transaction_session_timeout = " + Leases.LEASE_MS;

    private final Database database;

    public BatchWriter(Database database) {
        this.database = database;
    }

    /** Fails, and writes nothing, if any of the batch's shards has a newer epoch. */
    public Future<Void> commit(Batch batch) {
        return database.transaction(sql -> {
            List<Future<?>> statements = new ArrayList<>();
            statements.add(sql.run(IDLE_LIMIT));
            // The fence comes first: while it holds a shard's row, nobody can claim the shard.
            statements.add(advance(sql, batch.progress.entrySet()));
            Future<Map<Long, OpenIncidents.Channels>> channels = AlertWriter.readChannels(sql, batch);
            batch.blindWindows.forEach(each -> statements.add(BlindWindows.put(sql, each.shard(), each.window())));
            StateWriter.write(sql, batch, statements);
            if (!batch.flips.isEmpty()) {
                statements.add(addFlips(sql, batch.flips));
            }
            statements.add(channels.compose(read -> finish(sql, batch, read)));
            return Future.join(statements).mapEmpty();
        });
    }

    private static Future<?> finish(Sql sql, Batch batch, Map<Long, OpenIncidents.Channels> channels) {
        List<Future<?>> statements = new ArrayList<>();
        AlertWriter.write(sql, batch, channels, statements);
        // After the alerts, which copy their output from the log.
        StateWriter.prune(sql, batch, statements);
        if (!batch.changes.isEmpty()) {
            statements.add(Changes.remove(sql, batch.changes));
        }
        return Future.join(statements);
    }

    private static Future<?> advance(Sql sql, Set<Map.Entry<Lease, Leases.Progress>> positions) {
        return sql.run(
                        """
                        UPDATE shards s SET position_ms = p.ms, position_sequence = p.sequence, last_life_ms = p.life_ms
                        FROM unnest($1::int[], $2::bigint[], $3::bigint[], $4::bigint[], $5::bigint[])
                            AS p (id, epoch, ms, sequence, life_ms)
                        WHERE s.id = p.id AND s.epoch = p.epoch""",
                        Columns.ints(positions, position -> position.getKey().shard()),
                        Columns.longs(positions, position -> position.getKey().epoch()),
                        Columns.longs(
                                positions,
                                position -> position.getValue().position().timeMs()),
                        Columns.longs(
                                positions,
                                position -> position.getValue().position().sequence()),
                        Columns.millis(
                                positions, position -> position.getValue().lastLifeMs()))
                .compose(rows -> rows.rowCount() == positions.size()
                        ? Future.succeededFuture()
                        : Future.failedFuture("another evaluator has taken over a shard"));
    }

    public static Future<?> addFlips(Sql sql, List<Batch.Flipped> flips) {
        return sql.run(
                """
                INSERT INTO flips (check_id, at_ms, ping_count, old_status, new_status, reason, expected_ms)
                SELECT * FROM unnest(
                    $1::bigint[], $2::bigint[], $3::bigint[], $4::text[], $5::text[], $6::text[], $7::bigint[])""",
                Columns.longs(flips, Batch.Flipped::checkId),
                Columns.longs(flips, each -> each.flip().atMs()),
                Columns.longs(flips, each -> each.flip().pingCount()),
                Columns.texts(flips, each -> Columns.name(each.flip().from())),
                Columns.texts(flips, each -> Columns.name(each.flip().to())),
                Columns.texts(flips, each -> Columns.name(each.flip().reason())),
                Columns.millis(flips, each -> each.flip().expectedMs()));
    }
}
