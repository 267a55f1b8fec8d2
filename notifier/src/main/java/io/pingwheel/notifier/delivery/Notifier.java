package io.pingwheel.notifier.delivery;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.MeterRegistry;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.Words;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.DeliveryStore;
import io.pingwheel.store.channel.Lanes;
import io.pingwheel.store.channel.OutboxClock;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Claims the channels that have alerts due and runs a {@link Lane} for each, side by side, so that a slow channel delays no
 * other. It belongs to its scheduler's thread. It has no clock, randomness or I/O but what it is handed, so the same inputs
 * make it do the same.
 */
public final class Notifier {
    private static final Logger LOG = LoggerFactory.getLogger("io.pingwheel.Notifier");
    private static final int LANES_MAX = 1000;
    private static final long POLL_EVERY_MS = 1000;
    private static final long STOP_TIME_MS_MAX = 5000;

    /** A lane's wait starts when PostgreSQL stores it, which is a little later than this process measures. */
    private static final long CLOCK_SLACK_MS = 20;

    private final DeliveryStore store;
    private final Scheduler scheduler;
    private final StoreWatch watch;
    private final UUID self;
    private final Lane.Shared shared;
    private final FailureLog failures = new FailureLog(LOG, "read the outbox");
    private final FailureLog noticeFailures = new FailureLog(LOG, "look for failing channels");
    private final FailureLog clockFailures = new FailureLog(LOG, "follow PostgreSQL's clock");
    private final Cache<UUID, FailureLog> channelFailures =
            Caffeine.newBuilder().maximumSize(LANES_MAX).executor(Runnable::run).build();
    private final Map<Long, Running> running = new HashMap<>();
    private Scheduler.Timer poll = Scheduler.Timer.NONE;
    private Future<?> notifying = Future.succeededFuture();
    private Future<?> watchingClock = Future.succeededFuture();
    private long clockWatchedUntilMs = Long.MIN_VALUE;
    private boolean claiming;
    private boolean claimWanted;
    private boolean stopping;
    private volatile long stuckForMs;

    private record Running(Lane lane, Future<Void> released) {}

    /** Notifiers tell their leases apart by an id that they draw, so no two may be handed the same random numbers. */
    public Notifier(
            DeliveryStore store,
            Function<Channel, Courier> couriers,
            Scheduler scheduler,
            RandomGenerator random,
            SiteRoot site,
            MeterRegistry registry) {
        this.store = store;
        this.scheduler = scheduler;
        watch = new StoreWatch(scheduler::monotonicMs);
        self = new UUID(random.nextLong(), random.nextLong());
        Recorder recorder = new Recorder(store, scheduler, random, new NotifierMetrics(registry), this::failuresOf);
        shared = new Lane.Shared(store, watch, scheduler, random, site, couriers, recorder, running::size);
    }

    public void start() {
        // The poll finds retries that have fallen due, and lanes whose notifier has died.
        poll = scheduler.every(POLL_EVERY_MS, () -> {
            stuckForMs = watch.stuckForMs();
            watchClock();
            renew();
            claim();
            reportFailingChannels();
        });
    }

    /** Says that the outbox may have new alerts, which then need not wait for the next poll. */
    public void wake() {
        claim();
    }

    /** How long the notifier had been unable to use its store at the last poll, or 0. Any thread may ask. */
    public long stuckForMs() {
        return stuckForMs;
    }

    /** Waits a while for the sends under way to be recorded and the lanes released. It never fails. */
    public Future<Void> stop() {
        stopping = true;
        List<Running> all = List.copyOf(running.values());
        all.forEach(each -> each.lane().stop());
        return scheduler
                .within(
                        STOP_TIME_MS_MAX,
                        Future.join(all.stream().map(Running::released).toList()))
                .otherwiseEmpty()
                .onComplete(ended -> poll.cancel())
                .mapEmpty();
    }

    private void claim() {
        claimWanted = claiming;
        if (claiming || stopping || running.size() >= LANES_MAX) {
            return;
        }
        claiming = true;
        long askedMs = scheduler.monotonicMs();
        Future<List<Lanes.Claim>> asked =
                store.claim(self, LANES_MAX - running.size(), new HashSet<>(running.keySet()));
        watch.watch(StoreWatch.Activity.CLAIM, StoreWatch.NO_CHANNEL, asked).onComplete(claims -> {
            failures.note(claims);
            if (claims.succeeded() && !stopping) {
                claims.result().forEach(claim -> open(claim, askedMs));
            }
            claiming = false;
            if (claimWanted) {
                claim();
            }
        });
    }

    private void open(Lanes.Claim claim, long askedMs) {
        long channelId = claim.held().channel().id();
        Lane lane = new Lane(claim, askedMs, shared);
        Promise<Void> released = Promise.promise();
        running.put(channelId, new Running(lane, released.future()));
        lane.run()
                .eventually(() -> store.release(self, lane.held(), lane.pace()))
                .onComplete(result -> {
                    running.remove(channelId);
                    released.complete();
                    if (result.failed()) {
                        failures.failed(result.cause());
                    } else if (lane.pace().waitMs() > 0) {
                        scheduler.after(lane.pace().waitMs() + CLOCK_SLACK_MS, this::claim);
                    } else {
                        claim(); // An alert may have come while the lane was closing.
                    }
                });
    }

    /** A lane that is not renewed sends nothing more. Its channel is gone, taken by another notifier, or being changed. */
    private void renew() {
        if (running.isEmpty()) {
            return;
        }
        long askedMs = scheduler.monotonicMs();
        Map<Long, Running> asked = new HashMap<>(running);
        store.renew(self, new HashSet<>(asked.keySet())).onSuccess(kept -> {
            kept.forEach(held ->
                    requireNonNull(asked.remove(held.channel().id())).lane().renewed(held, askedMs));
            asked.values().forEach(lost -> lost.lane().stop());
        });
    }

    private void watchClock() {
        if (stopping || !watchingClock.isComplete()) {
            return;
        }
        long askedMs = scheduler.monotonicMs();
        watchingClock = watch.watch(
                        StoreWatch.Activity.CLOCK,
                        StoreWatch.NO_CHANNEL,
                        store.watchClock(askedMs > clockWatchedUntilMs))
                .onSuccess(stepMs -> {
                    clockWatchedUntilMs = askedMs + OutboxClock.ADVANCE_MS_MAX;
                    if (stepMs > 0) {
                        LOG.warn(
                                "PostgreSQL's clock has stepped back by {}, and waiting alerts have been moved with it",
                                Words.duration(stepMs));
                        claim();
                    }
                })
                .onComplete(clockFailures::note);
    }

    /** This is not done by the lanes, because a failing channel's lane may be resting for as long as its provider asked. */
    private void reportFailingChannels() {
        if (stopping || !notifying.isComplete()) {
            return;
        }
        notifying = store.tellOfFailing(scheduler.wallMs())
                .onSuccess(failing -> failing.forEach(each -> LOG.error(
                        "The {} channel {} has delivered nothing for an hour: {}",
                        each.channel().kind(),
                        each.channel().uuid(),
                        each.cause().reason())))
                .onComplete(noticeFailures::note);
    }

    private FailureLog failuresOf(Channel channel) {
        return channelFailures.get(
                channel.uuid(), uuid -> new FailureLog(LOG, "deliver to the " + channel.kind() + " channel " + uuid));
    }
}
