package io.pingwheel.store.shard;

import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.stream.StreamId;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Something that the evaluator could not read or store, and went on without. The latest {@value #KEPT} are kept.
 *
 * @param check null for an entry that could not be decoded
 * @param value the ping or the damaged entry, in the format of a stream entry
 */
public record SetAside(
        int shard, StreamId entry, @Nullable UUID check, What what, String cause, byte @Nullable [] value) {
    private static final long KEPT = 10_000;

    /** What was given up. */
    public enum What {
        ENTRY,
        /** Its ping has taken effect. */
        BODY,
        /** It is tried again until the check has had another. */
        PING,
        /** It is tried again. */
        DEADLINE,
        /** An edit, pause, resumption or deletion. */
        CHANGE
    }

    /**
     * How much is kept.
     *
     * @param latestMs when the latest was set aside, by PostgreSQL's clock, or {@link io.pingwheel.core.Millis#NONE}
     */
    public record Summary(long count, long latestMs) {}

    public static Future<Summary> summary(Sql sql) {
        return sql.one(
                "SELECT count(*), (extract(epoch FROM max(at)) * 1000)::bigint FROM set_aside",
                row -> new Summary(row.getLong(0), Columns.millis(row, 1)));
    }

    static Future<?> store(Sql transaction, List<SetAside> all) {
        return transaction.run(
                """
                WITH forgotten AS (
                    DELETE FROM set_aside WHERE id <= (SELECT id FROM set_aside ORDER BY id DESC OFFSET $7 LIMIT 1))
                INSERT INTO set_aside (shard, entry_id, check_uuid, what, cause, value)
                SELECT * FROM unnest($1::int[], $2::text[], $3::uuid[], $4::text[], $5::text[], $6::bytea[])""",
                Columns.ints(all, SetAside::shard),
                Columns.texts(all, each -> each.entry().toString()),
                Columns.uuids(all, SetAside::check),
                Columns.texts(all, each -> Columns.name(each.what())),
                Columns.texts(all, SetAside::cause),
                Columns.bytes(all, each -> each.value() == null ? null : Buffer.buffer(each.value())),
                Math.max(0, KEPT - all.size()));
    }
}
