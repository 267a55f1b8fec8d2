package io.pingwheel.ingest;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.pingwheel.core.alert.Rate;
import io.pingwheel.store.stream.StreamRecord;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** What all of a process's ingest verticles share: whom to turn away, and the refusals that the streams must hear of. */
public final class Admission {
    private static final int LIMITED_CHECKS_MAX = 1_000_000;

    /** Without a pulse for this long, the event loop or Redis has stalled, and pings may be waiting unread. */
    private static final long PULSE_AGE_MS_MAX = 1500;

    private final Options options;
    private final Rate rate;
    private final Cache<UUID, AtomicLong> paidUntilMs = Caffeine.newBuilder()
            .maximumSize(LIMITED_CHECKS_MAX)
            .expireAfterAccess(Duration.ofMinutes(1))
            .build();
    private final Map<Integer, Spell> spells = new ConcurrentHashMap<>();
    private final AtomicBoolean pulseTaken = new AtomicBoolean();
    private volatile Set<Integer> fullShards = Set.of();
    private volatile boolean pinged;
    private volatile long heardUntilMs = nowMs();

    /**
     * What the operator has set.
     *
     * @param pingsPerMinuteMax for each check; 0 for no limit
     * @param pulse how often a sign of life is left in each stream
     */
    public record Options(long backlogBytesMax, int pingsPerMinuteMax, Duration pulse) {}

    /** The first and the last of the refusals in one shard that its stream has not been told of. */
    record Spell(long firstMs, long lastMs) {
        StreamRecord asRecord() {
            return new StreamRecord.Refused(nowMs() - firstMs, nowMs() - lastMs);
        }
    }

    public Admission(Options options) {
        this.options = options;
        int perMinute = options.pingsPerMinuteMax();
        rate = perMinute == 0
                ? Rate.UNLIMITED
                : new Rate(perMinute, Duration.ofMinutes(1).toMillis() / perMinute);
    }

    /** Whether this process is taking pings at this moment, so that a tick of its evaluator may vouch for it. */
    public boolean isHearing() {
        return nowMs() < heardUntilMs && spells.isEmpty();
    }

    /** A clock that never jumps. */
    static long nowMs() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    Options options() {
        return options;
    }

    /** True for one caller only. */
    boolean takePulse() {
        return pulseTaken.compareAndSet(false, true);
    }

    void pulsed(long sentMs) {
        heardUntilMs = sentMs + PULSE_AGE_MS_MAX;
    }

    void stopped() {
        heardUntilMs = nowMs();
    }

    /** Whether a ping has come since the last call, or a shard is full. */
    boolean needsMeasuring() {
        boolean needed = pinged || !fullShards.isEmpty();
        pinged = false;
        return needed;
    }

    void setFullShards(Set<Integer> shards) {
        fullShards = Set.copyOf(shards);
    }

    boolean isFull(int shard) {
        return !fullShards.isEmpty() && fullShards.contains(shard);
    }

    /** Counts a ping against its check's rate, and gives 0; or gives how long the check has to wait. */
    long charge(UUID check) {
        if (!pinged) {
            pinged = true;
        }
        if (rate.intervalMs() == 0) {
            return 0;
        }
        long nowMs = nowMs();
        long beforeMs = paidUntilMs
                .get(check, key -> new AtomicLong(nowMs))
                .getAndUpdate(
                        untilMs -> rate.waitMs(untilMs - nowMs) > 0 ? untilMs : nowMs + rate.spend(untilMs - nowMs));
        return rate.waitMs(beforeMs - nowMs);
    }

    void refused(int shard, long arrivedMs) {
        spells.merge(
                shard,
                new Spell(arrivedMs, nowMs()),
                (old, latest) -> new Spell(Math.min(old.firstMs, arrivedMs), latest.lastMs));
    }

    @Nullable
    Spell spell(int shard) {
        return spells.isEmpty() ? null : spells.get(shard);
    }

    /** A spell that has grown meanwhile stays, to be reported again. */
    void reported(int shard, Spell spell) {
        spells.remove(shard, spell);
    }
}
