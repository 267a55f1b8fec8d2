package io.pingwheel.store.channel;

import io.pingwheel.core.Millis;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What became of each attempt to deliver. A channel keeps its latest {@value #KEPT}. */
public final class DeliveryLog {
    public static final long KEPT = 200_000;

    private static final String SELECT =
            """
            SELECT number, (extract(epoch FROM at) * 1000)::bigint, channel_id, check_id, check_uuid, check_name,
                   alert_id, event, attempt, digest_size, duration_ms, outcome, error
            FROM deliveries
            """;

    private final Sql sql;

    /** How an attempt ended. */
    public enum Result {
        DELIVERED,
        /** It failed, and another follows. */
        RETRYING,
        GIVEN_UP,
        /** The channel's settings have no place for this event. */
        SKIPPED
    }

    /** What an attempt was about. A test has check 0 and no UUID. */
    public record Subject(long checkId, @Nullable UUID checkUuid, String checkName, UUID alertId, String event) {
        public static Subject of(Outbox.Entry entry) {
            return new Subject(
                    entry.checkId(),
                    entry.checkId() == 0 ? null : entry.checkUuid(),
                    entry.settings().name(),
                    entry.alertId(),
                    entry.alert().event().wireName());
        }
    }

    /**
     * One attempt for one alert.
     *
     * @param attempt from 1
     * @param digestSize how many alerts shared the message
     * @param error empty if there was none
     */
    public record Attempt(Subject subject, int attempt, int digestSize, int durationMs, Result result, String error) {}

    /** An attempt as it is kept. Its number counts within its channel. */
    public record Logged(long number, long atMs, long channelId, Attempt attempt) {}

    /**
     * The state of a channel's deliveries.
     *
     * @param failingSinceMs the first failure since the last success, or {@link Millis#NONE}
     * @param failing whether that has lasted so long that the project has been told
     */
    public record Summary(long waiting, long givenUp, Optional<Logged> last, long failingSinceMs, boolean failing) {}

    public DeliveryLog(Sql sql) {
        this.sql = sql;
    }

    /** Does nothing for a channel that has been deleted. */
    public Future<?> add(long channelId, List<Attempt> attempts) {
        return sql.run(
                """
                WITH lane AS (
                    UPDATE channel_lanes SET logged = logged + cardinality($3::bigint[]) WHERE channel_id = $1
                    RETURNING logged - cardinality($3::bigint[]) AS before, logged),
                pruned AS (
                    DELETE FROM deliveries WHERE channel_id = $1
                      AND number > (SELECT before - $2 FROM lane) AND number <= (SELECT logged - $2 FROM lane))
                INSERT INTO deliveries (
                    check_id, check_uuid, check_name, alert_id, event, attempt, digest_size, duration_ms, outcome, error,
                    number, channel_id)
                SELECT a, b, c, d, e, f, g, h, i, j, lane.before + place, $1
                FROM lane, unnest(
                    $3::bigint[], $4::uuid[], $5::text[], $6::uuid[], $7::text[], $8::int[], $9::int[], $10::int[],
                    $11::text[], $12::text[]) WITH ORDINALITY AS added (a, b, c, d, e, f, g, h, i, j, place)""",
                channelId,
                KEPT,
                Columns.longs(attempts, each -> each.subject().checkId()),
                Columns.uuids(attempts, each -> each.subject().checkUuid()),
                Columns.texts(attempts, each -> each.subject().checkName()),
                Columns.uuids(attempts, each -> each.subject().alertId()),
                Columns.texts(attempts, each -> each.subject().event()),
                Columns.ints(attempts, Attempt::attempt),
                Columns.ints(attempts, Attempt::digestSize),
                Columns.ints(attempts, Attempt::durationMs),
                Columns.texts(attempts, each -> Columns.name(each.result())),
                Columns.texts(attempts, Attempt::error));
    }

    /** A channel's attempts before a number, newest first. */
    public Future<List<Logged>> ofChannel(long channelId, long beforeNumber, long countMax) {
        return sql.list(
                SELECT + "WHERE channel_id = $1 AND number < $2 ORDER BY number DESC LIMIT $3",
                DeliveryLog::logged,
                channelId,
                beforeNumber,
                countMax);
    }

    /** A check's attempts on all channels, newest first. */
    public Future<List<Logged>> ofCheck(long checkId, long countMax) {
        return sql.list(
                SELECT + "WHERE check_id = $1 ORDER BY at DESC, number DESC LIMIT $2",
                DeliveryLog::logged,
                checkId,
                countMax);
    }

    public Future<Summary> summary(long channelId) {
        return ofChannel(channelId, Long.MAX_VALUE, 1)
                .compose(last -> sql.one(
                        """
                        SELECT (SELECT count(*) FROM outbox WHERE channel_id = $1),
                               (SELECT count(*) FROM given_up WHERE channel_id = $1),
                               (extract(epoch FROM max(failing_since)) * 1000)::bigint, coalesce(bool_or(failing_told), false)
                        FROM channel_lanes WHERE channel_id = $1""",
                        row -> new Summary(
                                row.getLong(0),
                                row.getLong(1),
                                last.stream().findFirst(),
                                Columns.millis(row, 2),
                                row.getBoolean(3)),
                        channelId));
    }

    private static Logged logged(Row row) {
        Subject subject =
                new Subject(row.getLong(3), row.getUUID(4), row.getString(5), row.getUUID(6), row.getString(7));
        Result result = Columns.named(Result.class, row.getString(11));
        return new Logged(
                row.getLong(0),
                row.getLong(1),
                row.getLong(2),
                new Attempt(
                        subject, row.getInteger(8), row.getInteger(9), row.getInteger(10), result, row.getString(12)));
    }
}
