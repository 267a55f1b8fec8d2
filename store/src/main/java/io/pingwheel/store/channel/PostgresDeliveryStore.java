package io.pingwheel.store.channel;

import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** The {@link DeliveryStore} in PostgreSQL. */
public record PostgresDeliveryStore(Database database) implements DeliveryStore {
    @Override
    public Future<List<Lanes.Claim>> claim(UUID notifier, int countMax, Set<Long> busy) {
        return new Lanes(database, notifier).claim(countMax, busy);
    }

    /**
     * A busy lane is often locked for a moment by its own round. An edit or the deletion of a large channel locks it for
     * seconds, and waiting for that would cost the notifier all of its other leases.
     */
    @Override
    public Future<List<Lanes.Held>> renew(UUID notifier, Set<Long> channelIds) {
        return new Lanes(database, notifier).renewUnlocked(channelIds).compose(renewed -> {
            Set<Long> others = new HashSet<>(channelIds);
            renewed.forEach(held -> others.remove(held.channel().id()));
            return others.isEmpty()
                    ? Future.succeededFuture(renewed)
                    : database.transaction(sql -> new Lanes(sql, notifier).renewWaiting(others))
                            .map(late -> Stream.concat(renewed.stream(), late.stream())
                                    .toList())
                            .otherwise(renewed);
        });
    }

    @Override
    public Future<Void> release(UUID notifier, Lanes.Held held, Lanes.Pace pace) {
        return new Lanes(database, notifier).release(held, pace);
    }

    @Override
    public Future<List<Outbox.Entry>> heads(long channelId, Set<Long> busyQueues, long countMax, boolean withRetries) {
        return due(channelId).heads(busyQueues, countMax, withRetries);
    }

    @Override
    public Future<List<DueAlerts.Queue>> queues(
            long channelId, Set<Long> busyQueues, long countMax, boolean withRetries) {
        return due(channelId).queues(busyQueues, countMax, withRetries);
    }

    @Override
    public Future<List<Outbox.Entry>> contents(long channelId, List<DueAlerts.Queue> queues, long countMax) {
        return due(channelId).contents(queues, countMax);
    }

    @Override
    public Future<List<Outbox.Entry>> everything(long channelId, long countMax) {
        return due(channelId).everything(countMax);
    }

    @Override
    public Future<Optional<Outbox.Entry>> whole(long channelId, Outbox.Entry brief) {
        return due(channelId).whole(brief);
    }

    @Override
    public Future<Set<String>> behind(long channelId, List<String> recipients) {
        return due(channelId).behind(recipients);
    }

    @Override
    public Future<Void> parkBlocked(long channelId, boolean withRetries) {
        return due(channelId).parkBlocked(withRetries).mapEmpty();
    }

    @Override
    public Future<Boolean> record(Channel channel, RoundResults results, Optional<Disabling> disabling) {
        return database.transaction(sql -> disabling
                .map(gone -> Channels.disable(sql, gone.channel(), gone.reason(), gone.atMs()))
                .orElseGet(() -> Future.succeededFuture(false))
                .compose(disabled -> store(
                                sql, channel, disabled ? disabling.orElseThrow().results() : results)
                        .map(disabled)));
    }

    @Override
    public Future<List<FailingSpells.Spell>> tellOfFailing(long nowMs) {
        return database.transaction(sql -> FailingSpells.tell(sql, nowMs));
    }

    @Override
    public Future<Long> watchClock(boolean afterPause) {
        return new OutboxClock(database).watch(afterPause);
    }

    private DueAlerts due(long channelId) {
        return new DueAlerts(database, channelId);
    }

    /** The statements are pipelined, and their number does not grow with that of the alerts. */
    private static Future<?> store(Sql transaction, Channel channel, RoundResults results) {
        Outbox outbox = new Outbox(transaction);
        List<Future<?>> statements = new ArrayList<>();
        // The log comes first: it locks the lane, as edits of the channel do before they touch the outbox.
        statements.add(new DeliveryLog(transaction).add(channel.id(), results.log()));
        results.copies().forEach(copy -> statements.add(outbox.copy(channel.id(), copy)));
        statements.add(outbox.remove(channel.id(), results.finished()));
        statements.add(outbox.giveUp(channel.id(), results.givenUp()));
        statements.add(outbox.putOff(channel.id(), results.retries(), results.wakes()));
        if (results.spell() instanceof RoundResults.SpellChange.Fails fails) {
            statements.add(FailingSpells.failed(transaction, channel, fails.reason()));
        } else if (results.spell() instanceof RoundResults.SpellChange.Ends) {
            statements.add(FailingSpells.end(transaction, channel));
        }
        if (results.recovered()) {
            statements.add(outbox.makeAllDue(channel.id()));
        }
        return Future.join(statements);
    }
}
