package io.pingwheel.simulation.network;

import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.DeliveryStore;
import io.pingwheel.store.channel.DueAlerts;
import io.pingwheel.store.channel.FailingSpells;
import io.pingwheel.store.channel.Lanes;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.channel.RoundResults;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** The outbox at the other end of a link. */
public record RemoteOutbox(Link link, DeliveryStore store) implements DeliveryStore {
    @Override
    public Future<List<Lanes.Claim>> claim(UUID notifier, int countMax, Set<Long> busy) {
        return link.call(() -> store.claim(notifier, countMax, busy));
    }

    @Override
    public Future<List<Lanes.Held>> renew(UUID notifier, Set<Long> channelIds) {
        return link.call(() -> store.renew(notifier, channelIds));
    }

    @Override
    public Future<Void> release(UUID notifier, Lanes.Held held, Lanes.Pace pace) {
        return link.call(() -> store.release(notifier, held, pace));
    }

    @Override
    public Future<List<Outbox.Entry>> heads(long channelId, Set<Long> busyQueues, long countMax, boolean withRetries) {
        return link.call(() -> store.heads(channelId, busyQueues, countMax, withRetries));
    }

    @Override
    public Future<List<DueAlerts.Queue>> queues(
            long channelId, Set<Long> busyQueues, long countMax, boolean withRetries) {
        return link.call(() -> store.queues(channelId, busyQueues, countMax, withRetries));
    }

    @Override
    public Future<List<Outbox.Entry>> contents(long channelId, List<DueAlerts.Queue> queues, long countMax) {
        return link.call(() -> store.contents(channelId, queues, countMax));
    }

    @Override
    public Future<List<Outbox.Entry>> everything(long channelId, long countMax) {
        return link.call(() -> store.everything(channelId, countMax));
    }

    @Override
    public Future<Optional<Outbox.Entry>> whole(long channelId, Outbox.Entry brief) {
        return link.call(() -> store.whole(channelId, brief));
    }

    @Override
    public Future<Set<String>> behind(long channelId, List<String> recipients) {
        return link.call(() -> store.behind(channelId, recipients));
    }

    @Override
    public Future<Void> parkBlocked(long channelId, boolean withRetries) {
        return link.call(() -> store.parkBlocked(channelId, withRetries));
    }

    @Override
    public Future<Boolean> record(Channel channel, RoundResults results, Optional<Disabling> disabling) {
        return link.call(() -> store.record(channel, results, disabling));
    }

    @Override
    public Future<List<FailingSpells.Spell>> tellOfFailing(long nowMs) {
        return link.call(() -> store.tellOfFailing(nowMs));
    }

    @Override
    public Future<Long> watchClock(boolean afterPause) {
        return link.call(() -> store.watchClock(afterPause));
    }
}
