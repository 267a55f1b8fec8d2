package io.pingwheel.notifier.delivery;

import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.RetryPolicy;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.store.channel.DeliveryLog;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.channel.RoundResults;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** Decides what becomes of each alert of one round. */
final class RoundLedger {
    private final List<Outbox.Entry> finished = new ArrayList<>();
    private final List<Outbox.Retry> retries = new ArrayList<>();
    private final List<Outbox.Entry> givenUp = new ArrayList<>();
    private final List<Outbox.Copy> copies = new ArrayList<>();
    private final List<DeliveryLog.Attempt> log = new ArrayList<>();
    private final List<Alert> delivered = new ArrayList<>();
    private long wakes = Long.MAX_VALUE;

    /** If the channel is {@code disabled}, a failed alert is given up instead of being retried. */
    RoundLedger(List<DeliveryAttempt> attempts, boolean disabled, RandomGenerator random) {
        for (DeliveryAttempt attempt : attempts) {
            // A digest's alerts get one delay, so that they are tried together again.
            note(attempt, disabled, Pacing.backOffMs(attempt.outgoing().first().attempts() + 1, random));
        }
    }

    int givenUpCount() {
        return givenUp.size();
    }

    RoundResults results(RoundResults.SpellChange spell, boolean recovered) {
        return new RoundResults(log, copies, finished, givenUp, retries, wakes, spell, recovered);
    }

    void count(NotifierMetrics metrics, long nowMs) {
        log.forEach(attempt -> metrics.attempted(attempt.result()));
        delivered.forEach(alert -> metrics.delivered(alert, nowMs));
    }

    private void note(DeliveryAttempt attempt, boolean disabled, long delayMs) {
        Courier.Report report = attempt.report();
        List<Outbox.Entry> entries = attempt.outgoing().entries();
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
            if (result == DeliveryLog.Result.DELIVERED) {
                delivered.add(entry.alert());
            }
            log.add(new DeliveryLog.Attempt(
                    DeliveryLog.Subject.of(entry),
                    entry.attempts() + 1,
                    entries.size(),
                    report.durationMs(),
                    result,
                    report.reason()));
        }
        for (String recipient : report.lacking()) {
            boolean tried = !attempt.outgoing().behind().contains(recipient);
            copies.add(new Outbox.Copy(entries, recipient, tried, tried ? delayMs : 0));
        }
    }

    private static DeliveryLog.Result resultOf(Courier.Report report, Outbox.Entry entry, boolean disabled) {
        if (report.outcome() instanceof Outcome.Delivered) {
            return DeliveryLog.Result.DELIVERED;
        }
        if (report.outcome() instanceof Outcome.Skipped) {
            return DeliveryLog.Result.SKIPPED;
        }
        // A split mail is never given up as a whole, since sending it again would repeat it to those who have it.
        return !report.isSplit() && (disabled || RetryPolicy.givesUp(entry.triedForMs()))
                ? DeliveryLog.Result.GIVEN_UP
                : DeliveryLog.Result.RETRYING;
    }
}
