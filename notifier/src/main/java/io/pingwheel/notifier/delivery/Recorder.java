package io.pingwheel.notifier.delivery;

import io.pingwheel.core.Words;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.store.Trouble;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.Channels;
import io.pingwheel.store.channel.FailingSpells;
import io.pingwheel.store.channel.Lanes;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The last stage of a lane's round. In one transaction it disables a channel whose destination is gone, stores the
 * {@link Ledger}, and begins or ends the channel's spell of failures.
 */
record Recorder(Database database, NotifierMetrics metrics, Function<Channel, Trouble> troubles) {
    private static final Logger LOG = LoggerFactory.getLogger(Lane.class);

    /** {@code recovered} is whether the round has ended an outage, so that nothing needs to back off any longer. */
    Future<?> record(Channel channel, List<Attempt> attempts, boolean recovered) {
        logTrouble(channel, attempts);
        return database.transaction(sql -> disableIfGone(sql, attempts).compose(disabled -> {
            Ledger ledger = new Ledger(metrics);
            attempts.forEach(attempt -> ledger.note(attempt, disabled));
            if (ledger.givenUpCount() > 0) {
                LOG.error("Gave up {} for the channel {}", Words.count(ledger.givenUpCount(), "alert"), channel.uuid());
            }
            return Future.join(
                    ledger.store(sql, channel.id()),
                    disabled ? Future.succeededFuture() : noteSpell(sql, channel, attempts),
                    recovered ? new Outbox(sql).makeAllDue(channel.id()) : Future.succeededFuture());
        }));
    }

    /** Gives up alerts of a disabled channel, without an attempt. */
    Future<?> setAside(Lanes.Held held, List<Outbox.Entry> entries) {
        String reason = "the channel is disabled";
        Courier.Report report = new Courier.Report(new Outcome.Retry(reason), reason, 0, false, false, List.of());
        Ledger ledger = new Ledger(metrics);
        entries.forEach(entry -> ledger.note(new Attempt(Outgoing.of(entry), report, held), true));
        return database.transaction(sql -> ledger.store(sql, held.channel().id()));
    }

    /** If the user has changed the settings meanwhile, the channel stays enabled and the alerts wait for the new ones. */
    private static Future<Boolean> disableIfGone(Sql transaction, List<Attempt> attempts) {
        Optional<Attempt> gone = attempts.stream()
                .filter(attempt -> attempt.report().outcome() instanceof Outcome.Broken)
                .findFirst();
        if (gone.isEmpty()) {
            return Future.succeededFuture(false);
        }
        Channel channel = gone.get().held().channel();
        String reason = gone.get().report().reason();
        return Channels.disable(transaction, channel, reason, System.currentTimeMillis())
                .onSuccess(disabled -> {
                    if (disabled) {
                        LOG.error("Disabled the {} channel {}: {}", channel.kind(), channel.uuid(), reason);
                    }
                });
    }

    /** A failed notice begins no spell. Otherwise two channels that refuse notices could report each other for ever. */
    private static Future<?> noteSpell(Sql transaction, Channel channel, List<Attempt> attempts) {
        if (attempts.stream().anyMatch(attempt -> attempt.report().reachedAnyone())) {
            return FailingSpells.end(transaction, channel);
        }
        return attempts.stream()
                .filter(attempt -> attempt.report().failed()
                        && attempt.outgoing().entries().stream()
                                .anyMatch(entry -> !entry.alert().event().isAboutChannel()))
                .reduce((earlier, later) -> later)
                .<Future<?>>map(last ->
                        FailingSpells.failed(transaction, channel, last.report().reason()))
                .orElseGet(Future::succeededFuture);
    }

    private void logTrouble(Channel channel, List<Attempt> attempts) {
        Trouble trouble = troubles.apply(channel);
        attempts.stream()
                .map(attempt -> attempt.report().reason())
                .filter(reason -> !reason.isEmpty())
                .reduce((earlier, later) -> later)
                .ifPresentOrElse(reason -> trouble.failed(new IOException(reason)), trouble::succeeded);
    }
}
