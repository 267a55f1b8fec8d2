package io.pingwheel.ingest;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Rate;
import io.pingwheel.store.Installation;
import io.pingwheel.store.stream.StreamRecord;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The times in which a process did not hear pings, until the streams have been told of them. Each becomes a blind window.
 * Any thread may call it, and all times are by the clock that never jumps.
 *
 * <p>Anybody can drive a process into its limits on connections and uploads, and could so hold everybody's alerts for
 * ever. The windows from such limits are therefore rationed in each shard. Those from Redis and the backlog are not.
 */
public final class RefusalPeriods {
    private static final long RATION_MS = Duration.ofMinutes(1).toMillis();

    /** A shard gets up to fifteen rations in a row, and after that one every ten minutes. */
    private static final Rate RATIONS = new Rate(15, Duration.ofMinutes(10).toMillis());

    private final Installation installation;
    private final LongSupplier clockMs;
    private final List<Ration> rations;
    private final Map<Integer, Spell> spells = new ConcurrentHashMap<>();
    private final LongAdder count = new LongAdder();
    private volatile long unreachableSinceMs = Millis.NONE;

    /** The first and the last of the refusals in one shard that its stream has not been told of. */
    record Spell(long firstMs, long lastMs) {
        StreamRecord asRecord(long nowMs) {
            return new StreamRecord.Refused(Math.max(0, nowMs - firstMs), Math.max(0, nowMs - lastMs));
        }
    }

    private static final class Ration {
        private long openUntilMs;
        private long paidUntilMs;

        Ration(long nowMs) {
            openUntilMs = nowMs;
            paidUntilMs = nowMs;
        }

        synchronized boolean covers(long nowMs) {
            if (nowMs >= openUntilMs && RATIONS.waitMs(paidUntilMs - nowMs) == 0) {
                paidUntilMs = nowMs + RATIONS.spend(paidUntilMs - nowMs);
                openUntilMs = nowMs + RATION_MS;
            }
            return nowMs < openUntilMs;
        }
    }

    RefusalPeriods(Installation installation, LongSupplier clockMs) {
        this.installation = installation;
        this.clockMs = clockMs;
        long nowMs = clockMs.getAsLong();
        rations = installation.shards().stream().map(shard -> new Ration(nowMs)).toList();
    }

    /** How many senders were told to try again. */
    public long count() {
        return count.sum();
    }

    /** Notes that a limit has turned away a ping of this check. */
    public void byLimit(UUID check, long arrivedMs) {
        count.increment();
        rationed(installation.shardOf(check), arrivedMs);
    }

    /** Notes that a limit has turned away a request that may have been a ping of any check. */
    public void byLimit(long arrivedMs) {
        count.increment();
        for (int shard = 0; shard < installation.shardCount(); shard++) {
            rationed(shard, arrivedMs);
        }
    }

    /** Notes that pings were turned away between these times, while the process waited for a database. */
    public void beforeStart(long pings, long firstMs, long lastMs) {
        count.add(pings);
        installation.shards().forEach(shard -> add(shard, new Spell(firstMs, lastMs)));
    }

    /** Says since when the public address has not led to Pingwheel, or with {@link Millis#NONE} that it does. */
    public void setUnreachableSince(long sinceMs) {
        long earlierMs = unreachableSinceMs;
        if (earlierMs != Millis.NONE) {
            installation.shards().forEach(shard -> unheardSince(shard, earlierMs));
        }
        unreachableSinceMs = sinceMs;
    }

    /** Notes that Redis did not take a ping, or had no room for it. */
    void byStream(int shard, long arrivedMs) {
        count.increment();
        unheardSince(shard, arrivedMs);
    }

    void unheardSince(int shard, long sinceMs) {
        add(shard, new Spell(sinceMs, clockMs.getAsLong()));
    }

    boolean areAllReported() {
        return spells.isEmpty() && unreachableSinceMs == Millis.NONE;
    }

    /** Gives the shard's unreported spell, if any. While the public address is unreachable, there is one that ends now. */
    @Nullable
    Spell unreported(int shard) {
        long sinceMs = unreachableSinceMs;
        if (sinceMs != Millis.NONE) {
            unheardSince(shard, sinceMs);
        }
        return spells.isEmpty() ? null : spells.get(shard);
    }

    /** Forgets a spell that has been reported. If it has grown meanwhile, it stays and is reported again. */
    void reported(int shard, Spell spell) {
        spells.remove(shard, spell);
    }

    private void rationed(int shard, long arrivedMs) {
        long nowMs = clockMs.getAsLong();
        if (rations.get(shard).covers(nowMs)) {
            add(shard, new Spell(arrivedMs, nowMs));
        }
    }

    private void add(int shard, Spell spell) {
        spells.merge(
                shard,
                spell,
                (old, added) -> new Spell(Math.min(old.firstMs, added.firstMs), Math.max(old.lastMs, added.lastMs)));
    }
}
