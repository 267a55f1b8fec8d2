package io.pingwheel.notifier.delivery;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.Words;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.store.Trouble;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.Channels;
import io.pingwheel.store.channel.Lanes;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.postgres.Database;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Delivers one channel's alerts while it holds the channel's lease. It works in rounds: fetch, send, then record. A
 * crash between the last two repeats an alert, and never loses one. Whenever it has to wait, it ends and says how long.
 */
final class Lane {
    private static final int ROUND_ALERTS_MAX = 1000;
    private static final int SENDING_MAX = 32;
    private static final int DIGEST_ALERTS_MAX = 10_000;

    /** Alerts become a digest when the rate would not let them through in this time. Digests are as far apart. */
    private static final long DIGEST_WINDOW_MS = 3000;

    /** After this many failures, a message may be the cause, and no longer holds up those behind it. */
    private static final int SUSPECT_FAILURES = 8;

    /** After this long a round starts no more sends, which bounds what a crash repeats. */
    private static final long ROUND_MS_MAX = 1000;

    /** After this long the channel is claimed anew, so that edits to it take effect in a storm too. */
    private static final long TURN_MS_MAX = 5000;

    /** A receiver that fails whole rounds is left alone for up to this many doublings, about half a minute. */
    private static final int RESTING_DOUBLINGS_MAX = 6;

    private static final Logger LOG = LoggerFactory.getLogger(Lane.class);

    private final Channel channel;
    private final Courier courier;
    private final Shared shared;
    private final Outbox outbox;
    private final Messages messages;
    private final Promise<Void> ended = Promise.promise();
    private final long beganMs = nowMs();
    private long leaseUntilMs;
    private long paidUntilMs;
    private long restUntilMs = beganMs;
    private int failures;
    private boolean stopping;

    /** What all lanes of a notifier use. */
    record Shared(Database database, SiteRoot site, NotifierMetrics metrics, Function<Channel, Trouble> troubles) {}

    Lane(Lanes.Claim claim, Courier courier, Shared shared) {
        this.courier = courier;
        this.shared = shared;
        channel = claim.channel();
        messages = new Messages(shared.site(), claim.project());
        outbox = new Outbox(shared.database());
        paidUntilMs = beganMs + claim.pace().debtMs();
        failures = claim.pace().failures();
    }

    /** A clock that never jumps. */
    static long nowMs() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    /** Notes that the lease was taken or renewed by a statement sent at the given {@link #nowMs}. */
    void leased(long askedMs) {
        leaseUntilMs = askedMs + Lanes.LEASE_MS;
    }

    Future<Void> run() {
        nextRound();
        return ended.future();
    }

    /** Ends the lane once the sends in progress are recorded. */
    void stop() {
        stopping = true;
    }

    Lanes.Pace pace() {
        long debtMs = Math.max(0, paidUntilMs - nowMs());
        return new Lanes.Pace(Math.max(courier.rate().waitMs(debtMs), restUntilMs - nowMs()), debtMs, failures);
    }

    /** A notifier that was frozen must not send what it fetched before, when another may have sent later alerts. */
    private boolean maySend() {
        return !stopping && nowMs() < leaseUntilMs && pace().waitMs() == 0;
    }

    private void nextRound() {
        if (!maySend() || nowMs() - beganMs > TURN_MS_MAX) {
            ended.complete();
            return;
        }
        Ledger ledger = new Ledger(shared.metrics());
        round(ledger)
                .compose(found -> found ? record(ledger).map(true) : Future.succeededFuture(false))
                .onFailure(ended::fail)
                .onSuccess(found -> {
                    stopping |= !found;
                    nextRound();
                });
    }

    /** Gives whether there was anything to do. */
    private Future<Boolean> round(Ledger ledger) {
        if (channel.disabled() != null) {
            String reason = "the channel is disabled";
            Courier.Report report = new Courier.Report(new Outcome.Rejected(reason), reason, 0);
            return outbox.oldest(channel.id(), DIGEST_ALERTS_MAX).map(entries -> {
                entries.forEach(entry -> ledger.note(List.of(entry), report, false));
                return !entries.isEmpty();
            });
        }
        if (courier.digests()) {
            return outbox.oldest(channel.id(), DIGEST_ALERTS_MAX)
                    .compose(entries -> entries.isEmpty() || !maySend()
                            ? Future.succeededFuture(false)
                            : sendInTurn(entries, ledger).map(true));
        }
        return outbox.due(
                        channel.id(), Math.min(ROUND_ALERTS_MAX, courier.rate().allowance(pace().debtMs(), 0)))
                .compose(due -> due.isEmpty()
                        ? outbox.deferBlocked(channel.id()).map(false)
                        : sendSideBySide(due, ledger).map(true));
    }

    /** For people: one message, of the oldest alert or of all. A failure rests the whole channel, which keeps order. */
    private Future<?> sendInTurn(List<Outbox.Entry> entries, Ledger ledger) {
        long allowance = entries.get(0).attempts() >= SUSPECT_FAILURES
                ? 1
                : courier.rate().allowance(pace().debtMs(), DIGEST_WINDOW_MS);
        List<Outbox.Entry> sent = entries.size() > allowance ? entries : entries.subList(0, 1);
        Message message = sent.size() == 1 ? messages.of(sent.get(0)) : messages.digest(sent);
        return send(message).onSuccess(report -> {
            // The provider counts from when it got the message, which may have been as late as now.
            paidUntilMs = Math.max(paidUntilMs, nowMs() + courier.rate().intervalMs());
            ledger.note(sent, report, false);
            failures = ledger.onlyFailed(1) ? failures + 1 : 0;
            if (failures > 0) {
                restFor(Ledger.backOffMs(failures));
            } else if (sent.size() > 1) {
                restFor(DIGEST_WINDOW_MS);
            }
        });
    }

    /** For programs: each entry is for another check, so they go in any order and back off each by itself. */
    private Future<?> sendSideBySide(List<Outbox.Entry> due, Ledger ledger) {
        long untilMs = nowMs() + ROUND_MS_MAX;
        BooleanSupplier mayStart = () -> maySend()
                && nowMs() < untilMs
                && ledger.askedWaitMs() == 0
                && ledger.broken() == null
                && !ledger.onlyFailed(SENDING_MAX);
        return Fan.out(due, SENDING_MAX, mayStart, entry -> send(messages.of(entry))
                        .onSuccess(report -> ledger.note(List.of(entry), report, true)))
                .onSuccess(sent -> {
                    failures = ledger.onlyFailed(SENDING_MAX) ? failures + 1 : 0;
                    if (failures > 0) {
                        restFor(Ledger.backOffMs(Math.min(failures, RESTING_DOUBLINGS_MAX)));
                    }
                });
    }

    private Future<Courier.Report> send(Message message) {
        paidUntilMs = nowMs() + courier.rate().spend(paidUntilMs - nowMs());
        return courier.deliver(message);
    }

    private void restFor(long durationMs) {
        restUntilMs = Math.max(restUntilMs, nowMs() + durationMs);
    }

    private Future<?> record(Ledger ledger) {
        restFor(ledger.askedWaitMs());
        Trouble trouble = shared.troubles().apply(channel);
        if (ledger.lastFailure() == null) {
            trouble.succeeded();
        } else {
            trouble.failed(new IOException(ledger.lastFailure()));
        }
        if (ledger.givenUpCount() > 0 && channel.disabled() == null) {
            LOG.error("Gave up {} for the channel {}", Words.count(ledger.givenUpCount(), "alert"), channel.uuid());
        }
        String broken = ledger.broken();
        if (broken == null) {
            return shared.database().transaction(sql -> ledger.store(sql, channel.id()));
        }
        stopping = true;
        return shared.database()
                .transaction(sql -> Channels.disable(sql, channel, broken, System.currentTimeMillis())
                        // If the user has changed the settings meanwhile, the alerts stay for the new ones.
                        .compose(disabled ->
                                disabled ? ledger.store(sql, channel.id()).map(true) : Future.succeededFuture(false)))
                .onSuccess(disabled -> {
                    if (disabled) {
                        LOG.error("Disabled the {} channel {}: {}", channel.kind(), channel.uuid(), broken);
                    }
                });
    }
}
