package io.pingwheel.store.shard;

import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Outages;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.pgclient.PgException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Commits a batch in one transaction: stream positions, state, ping log, flips and outbox. The statements are
 * pipelined, and each takes all of its rows as arrays.
 */
public final class BatchWriter {
    /**
     * The first limit frees the locks of an owner that froze in mid-commit. The second keeps a row that someone else has
     * locked from stopping all shards.
     */
    private static final String LIMITS = "SELECT set_config('idle_in_transaction_session_timeout', '" + Leases.LEASE_MS
            + "', true), set_config('lock_timeout', '3s', true)";
    /** SQLSTATE classes: bad data, a broken constraint, a limit of the program, a raised exception, and corruption. */
    private static final Set<String> REJECTION_CLASSES = Set.of("22", "23", "54", "P0", "XX");

    private final Database database;

    public BatchWriter(Database database) {
        this.database = database;
    }

    /** As {@link ShardStore#commit}. */
    public Future<Void> commit(Batch batch) {
        return database.transaction(sql -> write(sql, batch)).recover(BatchWriter::classify);
    }

    /** As {@link ShardStore#rehearse}. */
    Future<Void> rehearse(Batch batch) {
        // A failure is the way to have a transaction rolled back.
        RuntimeException rehearsed = new IllegalStateException("the batch was only rehearsed");
        return database.<Void>transaction(sql -> write(sql, batch).compose(written -> Future.failedFuture(rehearsed)))
                .recover(failure -> failure.equals(rehearsed) ? Future.succeededFuture() : classify(failure));
    }

    private static Future<Void> write(Sql sql, Batch batch) {
        List<Future<?>> statements = new ArrayList<>();
        statements.add(sql.run(LIMITS));
        // The fence comes first: while it holds a shard's row, nobody can claim the shard.
        statements.add(advance(sql, batch.advances()));
        Future<Map<Long, OpenIncidents.Channels>> channels = AlertWriter.readChannels(sql, batch);
        batch.steppedBackToMs.forEach((shard, toMs) -> statements.add(BlindWindows.forgetAfter(sql, shard, toMs)));
        batch.blindWindows.forEach(each -> statements.add(BlindWindows.put(sql, each.shard(), each.window())));
        StateWriter.write(sql, batch, statements);
        if (!batch.flips.isEmpty()) {
            statements.add(addFlips(sql, batch.flips));
        }
        if (!batch.setAside.isEmpty()) {
            statements.add(SetAside.store(sql, batch.setAside));
        }
        statements.add(channels.compose(read -> finish(sql, batch, read)));
        return Future.join(statements).mapEmpty();
    }

    /** A value that cannot even be encoded is as much the batch's fault as one that PostgreSQL refuses. */
    private static Future<Void> classify(Throwable failure) {
        boolean rejected = failure instanceof PgException refusal
                ? REJECTION_CLASSES.contains(refusal.getSqlState().substring(0, 2))
                : !Outages.isOutage(failure);
        return Future.failedFuture(rejected ? new RejectedBatchException(failure) : failure);
    }

    private static Future<?> finish(Sql sql, Batch batch, Map<Long, OpenIncidents.Channels> channels) {
        List<Future<?>> statements = new ArrayList<>();
        AlertWriter.write(sql, batch, channels, statements);
        // This comes after the alerts, because they copy their output from the log.
        StateWriter.prune(sql, batch, statements);
        if (!batch.changes.isEmpty()) {
            statements.add(Changes.remove(sql, batch.changes));
        }
        return Future.join(statements);
    }

    /**
     * A database that was restored may have the right epoch, but lacks what the evaluator's memory builds on. It may also
     * give that epoch to another evaluator, who has moved on.
     */
    private static Future<?> advance(Sql sql, Collection<Batch.Advance> advances) {
        return sql.run(
                        """
                        UPDATE shards s SET position_ms = p.ms, position_sequence = p.sequence, last_life_ms = p.life_ms
                        FROM unnest($1::int[], $2::bigint[], $3::bigint[], $4::bigint[], $5::bigint[], $6::bigint[], $7::bigint[])
                            AS p (id, epoch, ms, sequence, life_ms, from_ms, from_sequence)
                        WHERE s.id = p.id AND s.epoch = p.epoch
                          AND (s.position_ms, s.position_sequence) = (p.from_ms, p.from_sequence)""",
                        Columns.ints(advances, each -> each.lease().shard()),
                        Columns.longs(advances, each -> each.lease().epoch()),
                        Columns.longs(advances, each -> each.to().position().timeMs()),
                        Columns.longs(advances, each -> each.to().position().sequence()),
                        Columns.millis(advances, each -> each.to().lastLifeMs()),
                        Columns.longs(advances, each -> each.from().timeMs()),
                        Columns.longs(advances, each -> each.from().sequence()))
                .compose(rows -> rows.rowCount() == advances.size()
                        ? Future.succeededFuture()
                        : Future.failedFuture(
                                "another evaluator has taken over a shard, or PostgreSQL has gone back in time"));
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
