package io.pingwheel.notifier.delivery;

import io.pingwheel.core.Words;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.DeliveryStore;
import io.pingwheel.store.channel.Lanes;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.channel.RoundResults.SpellChange;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The last stage of a lane's round. In one transaction it disables a channel whose destination is gone, stores the
 * {@link RoundLedger}, and begins or ends the channel's spell of failures.
 */
record Recorder(
        DeliveryStore store,
        Scheduler scheduler,
        RandomGenerator random,
        NotifierMetrics metrics,
        Function<Channel, FailureLog> failureLogs) {
    private static final Logger LOG = LoggerFactory.getLogger(Lane.class);

    /** {@code recovered} is whether the round has ended an outage, so that nothing needs to back off any longer. */
    Future<?> record(Channel channel, List<DeliveryAttempt> attempts, boolean recovered) {
        logFailures(channel, attempts);
        return attempts.stream()
                .filter(attempt -> attempt.report().outcome() instanceof Outcome.Broken)
                .findFirst()
                .<Future<?>>map(gone -> disable(gone, attempts, recovered))
                .orElseGet(() -> storeLedger(
                        channel, new RoundLedger(attempts, false, random), spellChange(attempts), recovered));
    }

    /** Gives up alerts of a disabled channel, without an attempt. */
    Future<?> setAside(Lanes.Held held, List<Outbox.Entry> entries) {
        String reason = "the channel is disabled";
        Courier.Report report = new Courier.Report(new Outcome.Retry(reason), reason, 0, false, false, List.of());
        List<DeliveryAttempt> attempts = entries.stream()
                .map(entry -> new DeliveryAttempt(Outgoing.of(entry), report, held))
                .toList();
        RoundLedger ledger = new RoundLedger(attempts, true, random);
        ledger.count(metrics, scheduler.wallMs());
        return store.record(held.channel(), ledger.results(SpellChange.NONE, false), Optional.empty());
    }

    private Future<?> storeLedger(Channel channel, RoundLedger ledger, SpellChange spell, boolean recovered) {
        report(channel, ledger, scheduler.wallMs());
        return store.record(channel, ledger.results(spell, recovered), Optional.empty());
    }

    /** If the user has changed the settings meanwhile, the channel stays enabled and the alerts wait for the new ones. */
    private Future<?> disable(DeliveryAttempt gone, List<DeliveryAttempt> attempts, boolean recovered) {
        Channel channel = gone.held().channel();
        String reason = gone.report().reason();
        long nowMs = scheduler.wallMs();
        RoundLedger ifEdited = new RoundLedger(attempts, false, random);
        RoundLedger ifDisabled = new RoundLedger(attempts, true, random);
        DeliveryStore.Disabling disabling =
                new DeliveryStore.Disabling(channel, reason, nowMs, ifDisabled.results(SpellChange.NONE, recovered));
        return store.record(channel, ifEdited.results(spellChange(attempts), recovered), Optional.of(disabling))
                .onSuccess(disabled -> {
                    if (disabled) {
                        LOG.error("Disabled the {} channel {}: {}", channel.kind(), channel.uuid(), reason);
                    }
                    report(channel, disabled ? ifDisabled : ifEdited, nowMs);
                });
    }

    private void report(Channel channel, RoundLedger ledger, long nowMs) {
        ledger.count(metrics, nowMs);
        if (ledger.givenUpCount() > 0) {
            LOG.error("Gave up {} for the channel {}", Words.count(ledger.givenUpCount(), "alert"), channel.uuid());
        }
    }

    /** A failed notice about a channel does not count, or two channels that refuse notices could report each other for ever. */
    private static SpellChange spellChange(List<DeliveryAttempt> attempts) {
        if (attempts.stream().anyMatch(attempt -> attempt.report().reachedAnyone())) {
            return SpellChange.ENDS;
        }
        return attempts.stream()
                .filter(attempt -> attempt.report().failed()
                        && attempt.outgoing().entries().stream()
                                .anyMatch(entry -> !entry.alert().event().isAboutChannel()))
                .reduce((earlier, later) -> later)
                .<SpellChange>map(last -> new SpellChange.Fails(last.report().reason()))
                .orElse(SpellChange.NONE);
    }

    private void logFailures(Channel channel, List<DeliveryAttempt> attempts) {
        FailureLog failures = failureLogs.apply(channel);
        attempts.stream()
                .map(attempt -> attempt.report().reason())
                .filter(reason -> !reason.isEmpty())
                .reduce((earlier, later) -> later)
                .ifPresentOrElse(reason -> failures.failed(new IOException(reason)), failures::succeeded);
    }
}
