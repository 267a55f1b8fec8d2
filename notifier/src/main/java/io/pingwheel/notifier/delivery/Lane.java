package io.pingwheel.notifier.delivery;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.DeliveryStore;
import io.pingwheel.store.channel.Lanes;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;

/**
 * Delivers one channel's alerts while it holds the channel's lease. It works in rounds, each a chain of stages:
 *
 * <ol>
 *   <li>{@link Selection} chooses the alerts, as far as {@link Pacing} allows;
 *   <li>{@link SendWindow} runs the sends, each through the {@link Courier};
 *   <li>{@link Recorder} stores the attempts that have ended.
 * </ol>
 *
 * <p>A crash between the last two repeats an alert, and never loses one. When it has to wait and no send is under way, it
 * ends and says how long.
 */
final class Lane {
    /** After this long a lane ends as soon as it is idle, so that channels which found all lanes taken get a turn. */
    private static final long TURN_MS_MAX = 5000;

    /** While sends are under way, it looks for new alerts this often. */
    private static final long LOOK_EVERY_MS_MIN = 250;

    /** Many lanes look less often, so that together they ask PostgreSQL no more than 250 times a second. */
    private static final long LOOK_EVERY_MS_PER_LANE = 4;

    private final Shared shared;
    private final Pacing pacing;
    private final SendWindow window;
    private final Promise<Void> ended = Promise.promise();
    private final long beganMs;
    private Lanes.Held held;
    private Courier courier;
    private Messages messages;
    private long leaseUntilMs;
    private boolean stopping;

    /** Whether the provider has said that the destination is gone, and the channel has not been edited or tested since. */
    private boolean gone;

    /** What all lanes of a notifier use. */
    record Shared(
            DeliveryStore store,
            StoreWatch watch,
            Scheduler scheduler,
            RandomGenerator random,
            SiteRoot site,
            Function<Channel, Courier> couriers,
            Recorder recorder,
            IntSupplier laneCount) {}

    /** {@code askedMs} is the {@link Scheduler#monotonicMs} at which the statement that took the lease was sent. */
    Lane(Lanes.Claim claim, long askedMs, Shared shared) {
        this.shared = shared;
        held = claim.held();
        leaseUntilMs = askedMs + Lanes.RELIED_ON_MS;
        courier = shared.couriers().apply(held.channel());
        messages = new Messages(shared.site(), held.project());
        beganMs = nowMs();
        pacing = new Pacing(claim.pace(), courier.rate(), this::nowMs, shared.random());
        window = new SendWindow(
                shared.scheduler(),
                courier.digests() ? SendWindow.Limits.PEOPLE : SendWindow.Limits.PROGRAMS,
                this::send);
    }

    /** Notes a renewal of the lease. It brings the channel as it is now, so edits take effect while the lane runs. */
    void renewed(Lanes.Held now, long askedMs) {
        leaseUntilMs = Math.max(leaseUntilMs, askedMs + Lanes.RELIED_ON_MS);
        if (now.wakes() < held.wakes()) {
            return; // This reply was overtaken by a later one.
        }
        courier = shared.couriers().apply(now.channel());
        messages = new Messages(shared.site(), now.project());
        if (now.wakes() > held.wakes()) {
            pacing.wake(courier.rate());
            gone = false;
        }
        held = now;
    }

    /** Completes only once all sends have ended, even after a failure, since the lease's next holder must not overtake them. */
    Future<Void> run() {
        nextRound();
        return ended.future().eventually(window::drained);
    }

    /** Ends the lane once the sends in progress are recorded. */
    void stop() {
        stopping = true;
    }

    Lanes.Held held() {
        return held;
    }

    Lanes.Pace pace() {
        return pacing.pace();
    }

    private void nextRound() {
        if (window.isIdle() && nowMs() - beganMs > TURN_MS_MAX) {
            ended.complete();
            return;
        }
        boolean settingAside = held.channel().disabled() != null && window.isIdle() && isHolder();
        (settingAside ? setAside() : select().compose(this::sendAndRecord))
                .onFailure(ended::fail)
                .onSuccess(more -> {
                    if (more) {
                        nextRound();
                    } else {
                        ended.complete();
                    }
                });
    }

    private Future<List<Outgoing>> select() {
        if (!maySend() || !window.hasRoom(false)) {
            return Future.succeededFuture(List.of());
        }
        Selection selection = new Selection(shared.store(), held.channel().id(), courier, pacing);
        return watched(StoreWatch.Activity.READ, selection.next(window.busyQueues(), retriesMayStart()));
    }

    /** Gives whether there was anything to do. */
    private Future<Boolean> sendAndRecord(List<Outgoing> outgoing) {
        if (outgoing.isEmpty() && window.isIdle()) {
            return Future.succeededFuture(false);
        }
        long lookEveryMs = Math.max(
                LOOK_EVERY_MS_MIN, LOOK_EVERY_MS_PER_LANE * shared.laneCount().getAsInt());
        return window.round(outgoing, next -> maySend() && (!next.isRetry() || pacing.retriesMayGo()), lookEveryMs)
                .compose(attempts -> attempts.isEmpty()
                        ? Future.succeededFuture(true)
                        : watched(
                                        StoreWatch.Activity.RECORD,
                                        shared.recorder().record(held.channel(), attempts, pacing.endRound()))
                                .map(true));
    }

    private Future<Boolean> setAside() {
        return watched(
                        StoreWatch.Activity.READ,
                        shared.store().everything(held.channel().id(), Selection.DIGEST_ALERTS_MAX))
                .compose(entries -> entries.isEmpty()
                        ? Future.succeededFuture(false)
                        // The channel may be enabled at any moment, so the next batch waits for a new claim.
                        : watched(StoreWatch.Activity.RECORD, shared.recorder().setAside(held, entries))
                                .map(false));
    }

    /** A notifier that was frozen must not send what it fetched before, when another may have sent later alerts. */
    private boolean isHolder() {
        return !stopping && nowMs() < leaseUntilMs;
    }

    private boolean maySend() {
        return isHolder() && !gone && held.channel().disabled() == null && pacing.maySend();
    }

    private boolean retriesMayStart() {
        return pacing.retriesMayGo() && window.hasRoom(true);
    }

    private Future<DeliveryAttempt> send(Outgoing outgoing) {
        Lanes.Held then = held;
        pacing.began();
        return courier.deliver(outgoing, this::wording).map(report -> {
            // What the provider said to the old settings, or before a successful test, is out of date.
            if (then.wakes() == held.wakes()) {
                pacing.ended(report, courier.digests(), outgoing.isDigest());
                gone |= report.outcome() instanceof Outcome.Broken;
            }
            return new DeliveryAttempt(outgoing, report, then);
        });
    }

    private <T> Future<T> watched(StoreWatch.Activity activity, Future<T> answer) {
        return shared.watch().watch(activity, held.channel().id(), answer);
    }

    private long nowMs() {
        return shared.scheduler().monotonicMs();
    }

    private Message wording(Outgoing outgoing) {
        return outgoing.isDigest() ? messages.digest(outgoing.entries()) : messages.of(outgoing.first());
    }
}
