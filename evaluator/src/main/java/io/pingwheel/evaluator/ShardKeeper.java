package io.pingwheel.evaluator;

import io.pingwheel.core.Words;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.shard.Leases;
import io.pingwheel.store.shard.ShardStore;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps this evaluator's lease alive, and its fair share of the shards in memory. */
final class ShardKeeper {
    private static final Logger LOG = LoggerFactory.getLogger(ShardKeeper.class);
    private static final long ROUND_EVERY_MS = 1000;

    private final Scheduler scheduler;
    private final ShardStore leases;
    private final ShardLoader loader;
    private final int shardCount;
    private final Runnable onRound;
    private final FailureLog leaseFailures = new FailureLog(LOG, "renew the lease on shards");
    private final FailureLog loadFailures = new FailureLog(LOG, "load a shard");
    private final NavigableMap<Integer, Shard> loaded = new TreeMap<>();
    private final Map<Integer, Shard> loading = new HashMap<>();

    private final Map<Integer, Quarantine> quarantines = new HashMap<>();
    /** The shards whose last load failed. Each is loaded by itself, in case one of them is the reason. */
    private final Set<Integer> unloadable = new HashSet<>();

    private Future<?> lastLoad = Future.succeededFuture();
    private Future<?> commit = Future.succeededFuture();
    private Future<?> round = Future.succeededFuture();
    private boolean roundWanted;
    private boolean alone = true;
    private boolean cutOff;
    private boolean stopped;
    private Scheduler.Timer timer = Scheduler.Timer.NONE;

    ShardKeeper(Scheduler scheduler, ShardStore leases, ShardLoader loader, int shardCount, Runnable onRound) {
        this.scheduler = scheduler;
        this.leases = leases;
        this.loader = loader;
        this.shardCount = shardCount;
        this.onRound = onRound;
    }

    /** Completes when the first shards, if any were free, are in memory. */
    Future<?> start() {
        timer = scheduler.every(ROUND_EVERY_MS, this::balance);
        balance();
        return round.compose(done -> leases.announce())
                .compose(done -> lastLoad)
                .otherwiseEmpty();
    }

    /** Gives all shards to the other evaluators. */
    Future<Void> stop() {
        stopped = true;
        timer.cancel();
        loaded.clear();
        loading.clear();
        return round.transform(done -> leases.leave());
    }

    Collection<Shard> shards() {
        return loaded.values();
    }

    @Nullable
    Shard shard(int id) {
        return loaded.get(id);
    }

    void setCutOffFromRedis(boolean isCutOff) {
        cutOff = isCutOff;
    }

    boolean hasAll() {
        return loaded.size() == shardCount;
    }

    /** Whether no other evaluator was alive at the last look. */
    boolean isAlone() {
        return alone;
    }

    /** No shard is given away during a commit: its new owner's epoch would make the whole batch fail. */
    void holdDuring(Future<?> newCommit) {
        commit = newCommit;
    }

    /** Forgets shards whose memory may differ from what is stored. The next round claims and loads them again. */
    void forget(Collection<Shard> shards) {
        shards.forEach(shard -> loaded.remove(shard.id(), shard));
        balance();
    }

    /** Runs a round now, or straight after the one that is running. */
    void balance() {
        roundWanted = !round.isComplete();
        if (stopped || roundWanted) {
            return;
        }
        round = cutOff && !alone ? resign() : leases.renew().compose(this::adjust);
        round.onComplete(result -> {
            leaseFailures.note(result);
            onRound.run();
            if (roundWanted) {
                balance();
            }
        });
    }

    /** Gives up all shards. An evaluator that reaches PostgreSQL but not Redis would keep them from others that can work. */
    private Future<Void> resign() {
        if (held().isEmpty()) {
            return Future.succeededFuture();
        }
        LOG.warn("Giving up all shards until Redis answers again");
        loaded.clear();
        loading.clear();
        return commit.transform(done -> leases.leave());
    }

    private Future<Void> adjust(Leases.Census census) {
        alone = census.evaluators() == 1;
        loading.keySet().retainAll(census.owned());
        if (loaded.keySet().retainAll(census.owned())) {
            LOG.warn("Another evaluator took over shards, since this one's lease had run out");
        }
        int share = stopped ? 0 : census.fairShare(shardCount);
        while (held().size() > share && !loaded.isEmpty()) {
            loaded.pollLastEntry();
        }
        Set<Integer> held = held();
        boolean canClaim =
                held.size() < share && census.unowned() + census.owned().size() > held.size();
        Future<List<Leases.Claim>> claims =
                canClaim ? leases.claim(share - held.size(), held) : Future.succeededFuture(List.of());
        return claims.compose(claimed -> {
            // A shard's checks are spread over the whole table, so many shards are cheaper to load in one pass.
            if (claimed.size() * 4 >= shardCount
                    && claimed.stream()
                            .noneMatch(
                                    claim -> unloadable.contains(claim.lease().shard()))) {
                load(claimed);
            } else {
                claimed.forEach(claim -> load(List.of(claim)));
            }
            Set<Integer> spare = new HashSet<>(census.owned());
            spare.removeAll(held());
            return spare.isEmpty() ? Future.succeededFuture() : commit.transform(done -> leases.release(spare));
        });
    }

    private Set<Integer> held() {
        Set<Integer> held = new HashSet<>(loaded.keySet());
        held.addAll(loading.keySet());
        return held;
    }

    /** Loads run one after another, so that connections stay free for commits and for the lease. */
    private void load(List<Leases.Claim> claims) {
        Map<Integer, Shard> shards = claims.stream()
                .map(claim -> new Shard(
                        claim, quarantines.computeIfAbsent(claim.lease().shard(), id -> new Quarantine())))
                .collect(Collectors.toMap(Shard::id, shard -> shard));
        loading.putAll(shards);
        lastLoad = lastLoad.transform(previous -> shards.values().stream().anyMatch(loading::containsValue)
                        ? loader.fill(shards).mapEmpty()
                        : Future.succeededFuture())
                .andThen(result -> {
                    if (result.failed()) {
                        unloadable.addAll(shards.keySet());
                        loadFailures.failed(result.cause());
                    } else if (unloadable.removeAll(shards.keySet()) && unloadable.isEmpty()) {
                        loadFailures.succeeded();
                    }
                    List<Shard> wanted = shards.values().stream()
                            .filter(shard -> loading.remove(shard.id(), shard))
                            .toList();
                    if (result.succeeded() && !wanted.isEmpty()) {
                        wanted.forEach(shard -> loaded.put(shard.id(), shard));
                        if (loading.isEmpty()) {
                            int checks = loaded.values().stream()
                                    .mapToInt(Shard::checkCount)
                                    .sum();
                            LOG.info(
                                    "Watching {} in {} of {} shards",
                                    Words.count(checks, "check"),
                                    loaded.size(),
                                    shardCount);
                        }
                    }
                });
    }
}
