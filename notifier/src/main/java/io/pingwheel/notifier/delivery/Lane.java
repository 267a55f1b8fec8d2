package io.pingwheel.notifier.delivery;

import io.pingwheel.core.alert.RetryPolicy;
import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.notifier.channel.Notice;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Sender;
import io.pingwheel.store.Trouble;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.Lanes;
import io.pingwheel.store.channel.Outbox;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Delivers one channel's alerts for as long as some are due and its lease lasts. It works in rounds: fetch, send, then
 * record. A crash between the last two repeats an alert, and never loses one.
 */
final class Lane {
    private static final int ROUND_ALERTS_MAX = 1000;
    private static final int SENDING_MAX = 32;

    /** After this long a round starts no more sends, which bounds what a crash repeats. */
    private static final long ROUND_NANOS_MAX = TimeUnit.SECONDS.toNanos(1);

    private static final Logger LOG = LoggerFactory.getLogger(Lane.class);

    private final Channel channel;
    private final Sender sender;
    private final Outbox outbox;
    private final NotifierMetrics metrics;
    private final Promise<Void> ended = Promise.promise();
    private final Trouble trouble;
    private long leaseUntilNanos;
    private boolean stopping;

    Lane(Channel channel, Sender sender, Outbox outbox, NotifierMetrics metrics) {
        this.channel = channel;
        this.sender = sender;
        this.outbox = outbox;
        this.metrics = metrics;
        trouble = new Trouble(LOG, "deliver to the " + channel.kind() + " channel " + channel.uuid());
    }

    /** Notes that the lease was taken or renewed by a statement sent at the given {@link System#nanoTime}. */
    void leased(long askedNanos) {
        leaseUntilNanos = askedNanos + TimeUnit.MILLISECONDS.toNanos(Lanes.LEASE_MS);
    }

    Future<Void> run() {
        nextRound();
        return ended.future();
    }

    /** Ends the lane once the sends in progress are recorded. */
    Future<Void> stop() {
        stopping = true;
        return ended.future();
    }

    /** A notifier that was frozen must not send what it fetched before, when another may have sent later alerts. */
    private boolean maySend() {
        return !stopping && leaseUntilNanos - System.nanoTime() > 0;
    }

    private void nextRound() {
        if (!maySend()) {
            ended.complete();
            return;
        }
        outbox.due(channel.id(), ROUND_ALERTS_MAX).onFailure(ended::fail).onSuccess(due -> {
            if (due.isEmpty()) {
                outbox.deferBlocked(channel.id()).onComplete(ended);
            } else {
                new Round(due).run().onFailure(ended::fail).onSuccess(recorded -> nextRound());
            }
        });
    }

    /** Each entry of a round is for another check, so they may go in any order. */
    private final class Round {
        private final Iterator<Outbox.Entry> waiting;
        private final List<Outbox.Entry> finished = new ArrayList<>();
        private final List<Outbox.Retry> retries = new ArrayList<>();
        private final Promise<Void> sent = Promise.promise();
        private final long startedNanos = System.nanoTime();
        private int sending;
        private boolean filling;

        Round(List<Outbox.Entry> due) {
            waiting = due.iterator();
        }

        Future<Void> run() {
            fill();
            return sent.future().compose(done -> outbox.settle(channel.id(), finished, retries));
        }

        private void fill() {
            if (filling) {
                return; // A send ended at once; the loop below goes on, and the stack stays flat.
            }
            filling = true;
            while (sending < SENDING_MAX
                    && waiting.hasNext()
                    && maySend()
                    && System.nanoTime() - startedNanos < ROUND_NANOS_MAX) {
                send(waiting.next());
            }
            filling = false;
            if (sending == 0) {
                sent.tryComplete();
            }
        }

        private void send(Outbox.Entry entry) {
            sending++;
            Future.succeededFuture(entry)
                    .compose(each -> sender.send(notice(each)))
                    .otherwise(failure -> new Outcome.Retry(Trouble.describe(failure)))
                    .onSuccess(outcome -> {
                        settle(entry, outcome);
                        sending--;
                        fill();
                    });
        }

        private void settle(Outbox.Entry entry, Outcome outcome) {
            if (!(outcome instanceof Outcome.Retry retry)) {
                trouble.succeeded();
                metrics.delivered(entry.alert());
                finished.add(entry);
            } else if (RetryPolicy.givesUp(entry.waitedMs())) {
                LOG.error("Gave up the alert {} for channel {}: {}", entry.alertId(), channel.uuid(), retry.reason());
                metrics.gaveUp();
                finished.add(entry);
            } else {
                trouble.failed(new IOException(retry.reason()));
                metrics.failed();
                double jitter = ThreadLocalRandom.current().nextDouble();
                retries.add(new Outbox.Retry(entry, RetryPolicy.delayMs(entry.attempts() + 1, jitter)));
            }
        }
    }

    private static Notice notice(Outbox.Entry entry) {
        return new Notice(
                entry.alertId(), entry.alert(), UniqueKey.of(entry.checkUuid()), entry.settings(), entry.output());
    }
}
