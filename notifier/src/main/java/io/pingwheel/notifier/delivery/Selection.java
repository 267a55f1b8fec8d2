package io.pingwheel.notifier.delivery;

import io.pingwheel.store.channel.DeliveryStore;
import io.pingwheel.store.channel.DueAlerts;
import io.pingwheel.store.channel.Outbox;
import io.vertx.core.Future;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** The first stage of a lane's round: it chooses which of the due alerts go next, and which of them share a message. */
record Selection(DeliveryStore store, long channelId, Courier courier, Pacing pacing) {
    static final int DIGEST_ALERTS_MAX = 10_000;

    private static final int ROUND_ALERTS_MAX = 1000;

    /** Skips the busy queues, which have a message under way. The result is empty only if nothing may be sent now. */
    Future<List<Outgoing>> next(Set<Long> busyQueues, boolean withRetries) {
        Future<List<Outgoing>> found =
                courier.digests() ? forPeople(busyQueues, withRetries) : forPrograms(busyQueues, withRetries);
        return found.compose(outgoing -> outgoing.isEmpty()
                ? store.parkBlocked(channelId, withRetries).map(outgoing)
                : Future.succeededFuture(outgoing));
    }

    /** Chooses one message per alert. Each is for a different check, so they may arrive in any order. */
    private Future<List<Outgoing>> forPrograms(Set<Long> busyQueues, boolean withRetries) {
        return store.heads(channelId, busyQueues, Math.min(ROUND_ALERTS_MAX, pacing.allowanceNow()), withRetries)
                .map(heads -> heads.stream().map(Outgoing::of).toList());
    }

    /**
     * Chooses one message, for the alert that has been due longest. It is a digest if the rate is too slow for all that are due.
     * Alerts that have failed are not put in a digest with new ones, since one of them may have caused the failure.
     */
    private Future<List<Outgoing>> forPeople(Set<Long> busyQueues, boolean withRetries) {
        return store.queues(channelId, busyQueues, DIGEST_ALERTS_MAX, withRetries)
                .compose(queues -> {
                    if (queues.isEmpty()) {
                        return Future.succeededFuture(List.of());
                    }
                    DueAlerts.Queue first = queues.stream()
                            .max(Comparator.comparingLong(DueAlerts.Queue::overdueMs))
                            .orElseThrow();
                    List<DueAlerts.Queue> alike = queues.stream()
                            .filter(queue -> queue.untried() == first.untried()
                                    && queue.recipient().equals(first.recipient()))
                            .toList();
                    // A recipient's queue mixes checks, so a refused mail joins a digest instead of blocking the rest.
                    long singlesMax =
                            first.rejected() && !first.recipient().isEmpty() ? 1 : pacing.allowanceBeforeDigest();
                    return store.contents(channelId, alike, DIGEST_ALERTS_MAX)
                            .compose(entries -> entries.size() > singlesMax && entries.size() > 1
                                    ? Future.succeededFuture(entries)
                                    : firstWhole(entries))
                            .compose(this::addressed);
                });
    }

    private Future<List<Outbox.Entry>> firstWhole(List<Outbox.Entry> entries) {
        return entries.isEmpty()
                ? Future.succeededFuture(entries)
                : store.whole(channelId, entries.get(0))
                        .map(found -> found.stream().toList());
    }

    private Future<List<Outgoing>> addressed(List<Outbox.Entry> entries) {
        if (entries.isEmpty()) {
            return Future.succeededFuture(List.of());
        }
        return store.behind(channelId, entries.get(0).recipient().isEmpty() ? courier.recipients() : List.of())
                .map(behind -> List.of(new Outgoing(entries, behind)));
    }
}
