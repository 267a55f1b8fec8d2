package io.pingwheel.ingest;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Rate;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.store.Installation;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** The state that all event loops of a process share: which pings to turn away, and whether pings are being heard. */
public final class Admission {
    private static final int LIMITED_CHECKS_MAX = 1_000_000;

    /** Without a pulse for this long, the event loop or Redis has stalled, and pings may be waiting unread. */
    private static final long PULSE_AGE_MS_MAX = 1500;

    private final Options options;
    private final Installation installation;
    private final LongSupplier clockMs;
    private final BooleanSupplier ready;
    private final Rate rate;
    private final Cache<UUID, AtomicLong> paidUntilMs;
    private final RefusalPeriods refusals;
    private final List<Backlog> backlogs;
    private final AtomicBoolean pulseTaken = new AtomicBoolean();
    private final Promise<Void> firstPulse = Promise.promise();
    private volatile long heardUntilMs;
    private volatile long unreadySinceMs;

    /**
     * What the operator has set.
     *
     * @param pingsPerMinuteMax for each check; 0 for no limit
     * @param pulse how often a sign of life is left in each stream
     */
    public record Options(long backlogBytesMax, int pingsPerMinuteMax, Duration pulse) {}

    /**
     * The clock and the readiness may be asked from any thread.
     *
     * @param clockMs a monotonic clock
     * @param ready whether a load balancer would send pings to this process
     */
    public Admission(Options options, Installation installation, LongSupplier clockMs, BooleanSupplier ready) {
        this.options = options;
        this.installation = installation;
        this.clockMs = clockMs;
        this.ready = ready;
        int perMinute = options.pingsPerMinuteMax();
        rate = perMinute == 0
                ? Rate.UNLIMITED
                : new Rate(perMinute, Duration.ofMinutes(1).toMillis() / perMinute);
        paidUntilMs = Caffeine.newBuilder()
                .maximumSize(LIMITED_CHECKS_MAX)
                .expireAfterAccess(Duration.ofMinutes(1))
                .ticker(() -> TimeUnit.MILLISECONDS.toNanos(clockMs.getAsLong()))
                .executor(Runnable::run)
                .build();
        refusals = new RefusalPeriods(installation, clockMs);
        long shareBytes = Backlog.shareBytes(options.backlogBytesMax(), installation.shardCount());
        backlogs = installation.shards().stream()
                .map(shard -> new Backlog(shareBytes))
                .toList();
        heardUntilMs = clockMs.getAsLong();
        unreadySinceMs = heardUntilMs;
    }

    /** Whether this process is taking pings at this moment, so that a tick of its evaluator may vouch for it. */
    public boolean isHearing() {
        return clockMs.getAsLong() < heardUntilMs && ready.getAsBoolean() && refusals.areAllReported();
    }

    /** Succeeds once the process is ready and has tried to leave its first sign of life. */
    public Future<Void> firstPulse() {
        return firstPulse.future();
    }

    public RefusalPeriods refusals() {
        return refusals;
    }

    Options options() {
        return options;
    }

    Installation installation() {
        return installation;
    }

    Backlog backlog(int shard) {
        return backlogs.get(shard);
    }

    public boolean isAnyBacklogFull() {
        return backlogs.stream().anyMatch(Backlog::isFull);
    }

    /** Elects the one caller that will run the pulse. It returns true only the first time. */
    boolean takePulse() {
        return pulseTaken.compareAndSet(false, true);
    }

    /** Notes that a pulse has ended, which was sent at the given time while the process was ready. */
    void pulsed(long sentMs, boolean written) {
        if (written && !isAnyBacklogFull()) {
            heardUntilMs = sentMs + PULSE_AGE_MS_MAX;
        }
        firstPulse.tryComplete();
    }

    /** Gives whether the process is ready, and notes when it stopped being so. Only the pulse calls it. */
    boolean checkReadiness() {
        boolean isReady = ready.getAsBoolean();
        unreadySinceMs = isReady ? Millis.NONE : Math.min(unreadySinceMs, clockMs.getAsLong());
        return isReady;
    }

    /**
     * Must be called before a ping is written. A ping is a sign of life, so one that reaches a process which has long been
     * unready would otherwise hide that the load balancer is sending it no others.
     */
    void beforePing(int shard) {
        long sinceMs = unreadySinceMs;
        if (sinceMs != Millis.NONE && clockMs.getAsLong() - sinceMs > BlindWindow.GAP_MS_MAX && !ready.getAsBoolean()) {
            refusals.unheardSince(shard, sinceMs);
        }
    }

    /** Counts a ping against its check's rate limit and returns 0, or returns how many milliseconds the check must wait. */
    long charge(UUID check) {
        if (rate.intervalMs() == 0) {
            return 0;
        }
        long nowMs = clockMs.getAsLong();
        long beforeMs = paidUntilMs
                .get(check, key -> new AtomicLong(nowMs))
                .getAndUpdate(
                        untilMs -> rate.waitMs(untilMs - nowMs) > 0 ? untilMs : nowMs + rate.spend(untilMs - nowMs));
        return rate.waitMs(beforeMs - nowMs);
    }
}
