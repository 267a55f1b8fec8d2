package io.pingwheel.store.channel;

import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;

/**
 * Keeps deliveries going and in order when PostgreSQL's clock steps. Waits and leases are stored as times of that clock, so a
 * step back would stop all delivery for its length, and a step forward would end leases that their holders still rely on.
 * Notifiers therefore look at the clock each second, store the latest time that they have seen, and move the stored times when
 * the clock is far from it.
 */
public final class OutboxClock {
    /** A shorter step back only delays alerts by its length. */
    public static final long STEP_BACK_MS_MIN = 1000;

    /** From one look to the next, a lease ages by at most this much, however far the clock has moved. */
    public static final long ADVANCE_MS_MAX = 2000;

    /** The time by which leases have ended. It holds between a step forward and the next look. */
    static final String LEASE_TIME =
            "least(now(), (SELECT seen_at + " + ADVANCE_MS_MAX + " * interval '1 ms' FROM outbox_clock))";

    private final Database database;

    OutboxClock(Database database) {
        this.database = database;
    }

    /** As {@link DeliveryStore#watchClock}. */
    Future<Long> watch(boolean afterPause) {
        return database.run(
                        """
                        INSERT INTO outbox_clock AS c (seen_at) VALUES (now())
                        ON CONFLICT (only_row) DO UPDATE SET seen_at = greatest(c.seen_at, now())
                        WHERE extract(epoch FROM now() - c.seen_at) * 1000 BETWEEN $1::bigint AND $2::bigint
                        RETURNING set_config('synchronous_commit', 'off', true)""",
                        -STEP_BACK_MS_MIN,
                        ADVANCE_MS_MAX)
                .compose(noted ->
                        noted.rowCount() > 0 ? Future.succeededFuture(0L) : database.transaction(OutboxClock::follow))
                .compose(stepMs -> afterPause ? makeFutureAlertsDue().map(stepMs) : Future.succeededFuture(stepMs));
    }

    /** It measures again, since another notifier may have followed the step meanwhile, and after this transaction began. */
    private static Future<Long> follow(Sql transaction) {
        return transaction
                .one(
                        "SELECT (extract(epoch FROM clock_timestamp() - seen_at) * 1000)::bigint FROM outbox_clock FOR UPDATE",
                        row -> row.getLong(0))
                .compose(movedMs -> movedMs < -STEP_BACK_MS_MIN
                        ? moveWaitsBack(transaction, -movedMs).map(-movedMs)
                        : prolongLeases(transaction, Math.max(0, movedMs - ADVANCE_MS_MAX))
                                .map(0L))
                .compose(stepMs -> transaction
                        .run("UPDATE outbox_clock SET seen_at = clock_timestamp()")
                        .map(stepMs));
    }

    /**
     * Some times were stored after the step, and cannot be told from the others. That ends a wait early, which does no harm. A
     * lease must not end early, so it is only cut to its full length. All lanes are locked before any alert, as elsewhere.
     */
    private static Future<?> moveWaitsBack(Sql transaction, long stepMs) {
        return Future.join(
                transaction.run(
                        """
                        UPDATE channel_lanes
                        SET not_before = not_before - step, retries_not_before = retries_not_before - step,
                            paid_until = paid_until - step,
                            failing_since = CASE WHEN failing_since > now() THEN failing_since - step ELSE failing_since END,
                            lease_until = least(lease_until, clock_timestamp() + $2::bigint * interval '1 ms')
                        FROM (SELECT $1::bigint * interval '1 ms') AS clock (step)""",
                        stepMs,
                        Lanes.LEASE_MS),
                transaction.run(
                        """
                        UPDATE outbox
                        SET due_at = due_at - step,
                            first_attempt_at = first_attempt_at - CASE WHEN first_attempt_at > now() THEN step ELSE '0' END
                        FROM (SELECT $1::bigint * interval '1 ms') AS clock (step)
                        WHERE due_at > now() AND due_at < 'infinity'""",
                        stepMs),
                transaction.run(
                        "UPDATE owner_mails SET due_at = due_at - $1::bigint * interval '1 ms' WHERE due_at > now()",
                        stepMs));
    }

    /** A step forward looks the same as a time in which no notifier ran. */
    private static Future<?> prolongLeases(Sql transaction, long byMs) {
        return transaction.run(
                """
                UPDATE channel_lanes SET lease_until = least(
                    lease_until + $1::bigint * interval '1 ms', clock_timestamp() + $2::bigint * interval '1 ms')
                WHERE owner IS NOT NULL""",
                byMs,
                Lanes.LEASE_MS);
    }

    /** An alert that was queued in the future shows a step that no notifier was there to see. This reads many rows. */
    private Future<?> makeFutureAlertsDue() {
        return database.run(
                """
                UPDATE outbox SET due_at = now() WHERE ctid = ANY (ARRAY(
                    SELECT ctid FROM outbox WHERE due_at > now() AND due_at < 'infinity' AND created_at > now()
                    FOR UPDATE SKIP LOCKED))""");
    }
}
