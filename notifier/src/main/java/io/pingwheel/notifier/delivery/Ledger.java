package io.pingwheel.notifier.delivery;

import io.pingwheel.core.alert.RetryPolicy;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.store.channel.DeliveryLog;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;

/** What becomes of each alert of one round. It is stored with a fixed number of statements, however many there are. */
final class Ledger {
    private final List<Outbox.Entry> finished = new ArrayList<>();
    private final List<Outbox.Retry> retries = new ArrayList<>();
    private final List<Outbox.Entry> givenUp = new ArrayList<>();
    private final List<Attempt> split = new ArrayList<>();
    private final List<DeliveryLog.Attempt> log = new ArrayList<>();
    private final NotifierMetrics metrics;
    private long wakes = Long.MAX_VALUE;

    Ledger(NotifierMetrics metrics) {
        this.metrics = metrics;
    }

    /** {@code disabled} is whether the channel is, so that a failed alert is set aside. */
    void note(Attempt attempt, boolean disabled) {
        Courier.Report report = attempt.report();
        List<Outbox.Entry> entries = attempt.outgoing().entries();
        // A digest's alerts get one delay, so that they are tried together again.
        long delayMs = delayMs(attempt);
        for (Outbox.Entry entry : entries) {
            DeliveryLog.Result result = resultOf(report, entry, disabled);
            if (result == DeliveryLog.Result.GIVEN_UP) {
                givenUp.add(entry);
            } else if (result == DeliveryLog.Result.RETRYING && !report.isSplit()) {
                retries.add(new Outbox.Retry(entry, delayMs, report.outcome() instanceof Outcome.Rejected));
                wakes = Math.min(wakes, attempt.held().wakes());
            } else {
                finished.add(entry);
            }
            metrics.attempted(result, entry.alert());
            log.add(new DeliveryLog.Attempt(
                    DeliveryLog.Subject.of(entry),
                    entry.attempts() + 1,
                    entries.size(),
                    report.durationMs(),
                    result,
                    report.reason()));
        }
        if (report.isSplit()) {
            split.add(attempt);
        }
    }

    int givenUpCount() {
        return givenUp.size();
    }

    Future<?> store(Sql transaction, long channelId) {
        Outbox outbox = new Outbox(transaction);
        List<Future<?>> statements = new ArrayList<>();
        // The log comes first: it locks the lane, as edits of the channel do before they touch the outbox.
        statements.add(new DeliveryLog(transaction).add(channelId, log));
        for (Attempt attempt : split) {
            for (String recipient : attempt.report().lacking()) {
                boolean tried = !attempt.outgoing().behind().contains(recipient);
                statements.add(outbox.copyFor(
                        channelId, attempt.outgoing().entries(), recipient, tried, tried ? delayMs(attempt) : 0));
            }
        }
        statements.add(outbox.remove(channelId, finished));
        statements.add(outbox.giveUp(channelId, givenUp));
        statements.add(outbox.putOff(channelId, retries, wakes));
        return Future.join(statements);
    }

    private static long delayMs(Attempt attempt) {
        return Pacing.backOffMs(attempt.outgoing().first().attempts() + 1);
    }

    private static DeliveryLog.Result resultOf(Courier.Report report, Outbox.Entry entry, boolean disabled) {
        if (report.outcome() instanceof Outcome.Delivered) {
            return DeliveryLog.Result.DELIVERED;
        }
        if (report.outcome() instanceof Outcome.Skipped) {
            return DeliveryLog.Result.SKIPPED;
        }
        // Setting a split mail aside whole would repeat it, when it is sent again, to those who have it.
        return !report.isSplit() && (disabled || RetryPolicy.givesUp(entry.triedForMs()))
                ? DeliveryLog.Result.GIVEN_UP
                : DeliveryLog.Result.RETRYING;
    }
}
