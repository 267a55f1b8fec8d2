package io.pingwheel.notifier.delivery;

import io.pingwheel.core.alert.RetryPolicy;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.store.channel.DeliveryLog;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** What one round has made of a channel's alerts. It is stored in one transaction. */
final class Ledger {
    private final List<Outbox.Entry> finished = new ArrayList<>();
    private final List<Outbox.Retry> retries = new ArrayList<>();
    private final List<Outbox.Entry> givenUp = new ArrayList<>();
    private final List<DeliveryLog.Attempt> attempts = new ArrayList<>();
    private final NotifierMetrics metrics;
    private @Nullable String broken;
    private @Nullable String lastFailure;
    private long askedWaitMs;
    private int failedSends;

    Ledger(NotifierMetrics metrics) {
        this.metrics = metrics;
    }

    /**
     * Notes one message's fate for each alert in it.
     *
     * @param backOffEach whether a failed alert gets a delay of its own, or waits only for its lane
     */
    void note(List<Outbox.Entry> entries, Courier.Report report, boolean backOffEach) {
        Outcome outcome = report.outcome();
        if (outcome instanceof Outcome.Retry retry) {
            failedSends++;
            askedWaitMs = Math.max(askedWaitMs, Math.min(retry.waitMs(), RetryPolicy.GIVE_UP_AFTER_MS));
        } else if (outcome instanceof Outcome.Broken) {
            broken = report.reason();
        }
        lastFailure = report.reason().isEmpty() ? lastFailure : report.reason();
        for (Outbox.Entry entry : entries) {
            DeliveryLog.Result result = resultOf(outcome, entry);
            switch (result) {
                case DELIVERED, SKIPPED -> finished.add(entry);
                case GIVEN_UP -> givenUp.add(entry);
                case RETRYING ->
                    retries.add(new Outbox.Retry(entry, backOffEach ? backOffMs(entry.attempts() + 1) : 0));
            }
            metrics.attempted(result, entry.alert());
            DeliveryLog.Subject subject = new DeliveryLog.Subject(
                    entry.checkId(),
                    entry.checkId() == 0 ? null : entry.checkUuid(),
                    entry.settings().name(),
                    entry.alertId(),
                    entry.alert().event().wireName());
            attempts.add(new DeliveryLog.Attempt(
                    subject, entry.attempts() + 1, entries.size(), report.durationMs(), result, report.reason()));
        }
    }

    static long backOffMs(int failures) {
        return RetryPolicy.delayMs(failures, ThreadLocalRandom.current().nextDouble());
    }

    /** The reason why the channel must be disabled, or null. */
    @Nullable
    String broken() {
        return broken;
    }

    @Nullable
    String lastFailure() {
        return lastFailure;
    }

    /** How long the provider has asked the channel to wait. */
    long askedWaitMs() {
        return askedWaitMs;
    }

    /** Whether at least this many sends have failed, and none has succeeded. */
    boolean onlyFailed(int sendsMin) {
        return failedSends >= sendsMin && finished.isEmpty();
    }

    int givenUpCount() {
        return givenUp.size();
    }

    Future<?> store(Sql transaction, long channelId) {
        Outbox outbox = new Outbox(transaction);
        // The log comes first: it locks the lane, as edits of the channel do before they touch the outbox.
        return Future.join(
                new DeliveryLog(transaction).add(channelId, attempts),
                outbox.remove(channelId, finished),
                outbox.putOff(channelId, retries),
                outbox.giveUp(channelId, givenUp));
    }

    private static DeliveryLog.Result resultOf(Outcome outcome, Outbox.Entry entry) {
        if (outcome instanceof Outcome.Delivered) {
            return DeliveryLog.Result.DELIVERED;
        }
        if (outcome instanceof Outcome.Skipped) {
            return DeliveryLog.Result.SKIPPED;
        }
        return outcome instanceof Outcome.Retry && !RetryPolicy.givesUp(entry.waitedMs())
                ? DeliveryLog.Result.RETRYING
                : DeliveryLog.Result.GIVEN_UP;
    }
}
