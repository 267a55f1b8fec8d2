package io.pingwheel.store.channel;

import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/**
 * All that a notifier needs of the {@link Outbox} and of channels' {@link Lanes}. Each call is one transaction, which goes by
 * the store's own clock. A call that fails may still have taken effect.
 *
 * <p>A head is the first entry of one of a channel's queues. A brief entry has only the name of its check's settings, and
 * neither output nor background. A channel that has been deleted has no entries.
 */
public interface DeliveryStore {
    /**
     * A provider has said that a channel's destination is gone.
     *
     * @param channel as it was when the attempt began
     * @param results what the round comes to if the channel is disabled for it
     */
    record Disabling(Channel channel, String reason, long atMs, RoundResults results) {}

    /**
     * Leases up to {@code countMax} channels that have alerts due, those that have waited longest first. It leaves out the
     * busy ones, those that rest, and those that another notifier holds.
     */
    Future<List<Lanes.Claim>> claim(UUID notifier, int countMax, Set<Long> busy);

    /** Gives those of the channels that are still this notifier's, as they are now. One that is being changed may be left out. */
    Future<List<Lanes.Held>> renew(UUID notifier, Set<Long> channelIds);

    /** Stores the pace for the next holder. If the lane was woken meanwhile, only the rate's debt is stored. */
    Future<Void> release(UUID notifier, Lanes.Held held, Lanes.Pace pace);

    /** Due heads, whole. Those that have never been tried come first, and then those that have been due longest. */
    Future<List<Outbox.Entry>> heads(long channelId, Set<Long> busyQueues, long countMax, boolean withRetries);

    /** Up to {@code countMax} queues with a due head that has never been tried, and as many others. */
    Future<List<DueAlerts.Queue>> queues(long channelId, Set<Long> busyQueues, long countMax, boolean withRetries);

    /** The entries of some queues, brief and oldest first. Where the count cuts a queue short, it keeps the start. */
    Future<List<Outbox.Entry>> contents(long channelId, List<DueAlerts.Queue> queues, long countMax);

    /** The same for all queues, due or not. */
    Future<List<Outbox.Entry>> everything(long channelId, long countMax);

    /** The whole of a brief entry, unless it has gone since. */
    Future<Optional<Outbox.Entry>> whole(long channelId, Outbox.Entry brief);

    /** Those of the mail recipients who have a queue of their own. */
    Future<Set<String>> behind(long channelId, List<String> recipients);

    /** Puts off due entries that wait behind a retry, until it is gone or five minutes have passed. */
    Future<Void> parkBlocked(long channelId, boolean withRetries);

    /**
     * Stores a round's results, and gives whether it has disabled the channel. It does so if it is asked to, unless the channel
     * is disabled already or has other settings by now. It then tells the project, and stores the disabling's results instead.
     */
    Future<Boolean> record(Channel channel, RoundResults results, Optional<Disabling> disabling);

    /**
     * Follows steps of the store's clock, as {@link OutboxClock} describes, and must be called each second. Gives by how many
     * milliseconds the clock has just stepped back, or 0.
     *
     * @param afterPause whether the caller has not looked lately, so that a step may have gone unseen
     */
    Future<Long> watchClock(boolean afterPause);

    /** Tells projects of some spells of failures that have lasted an hour, once for each. The time is for the notices. */
    Future<List<FailingSpells.Spell>> tellOfFailing(long nowMs);
}
