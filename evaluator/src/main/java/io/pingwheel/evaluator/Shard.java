package io.pingwheel.evaluator;

import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.ClockStep;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.store.check.Dependencies;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.Lease;
import io.pingwheel.store.shard.Leases;
import io.pingwheel.store.shard.SetAside;
import io.pingwheel.store.shard.ShardReader;
import io.pingwheel.store.stream.StreamEntry;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamRecord;
import io.pingwheel.store.time.AgreedClock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Applies one shard's stream to its checks. It does no I/O: stream entries go in, and a {@link Batch} comes out.
 *
 * <p>Its time is that of the entry that it is reading. A deadline fires when a later sign of life from ingest comes up.
 * Every ping that was acknowledged before the deadline has been seen by then, however long ago that was, and so has any gap
 * in which one could have been lost.
 */
final class Shard {
    private final Lease lease;
    private final Quarantine quarantine;
    private final Deque<StreamEntry> unread = new ArrayDeque<>();
    private final BlindWindowFinder blindWindowFinder;
    private final ShardClock time;
    private final CheckSteps checks;
    private final GuardedSteps steps;
    private StreamId position;
    private StreamId approached;

    Shard(Leases.Claim claim, Quarantine quarantine) {
        this.quarantine = quarantine;
        lease = claim.lease();
        position = claim.progress().position();
        approached = position.next();
        blindWindowFinder = new BlindWindowFinder(claim.progress().lastLifeMs());
        time = new ShardClock(claim.progress().lastLifeMs());
        checks = new CheckSteps(blindWindowFinder, time.timeMs());
        steps = new GuardedSteps(lease.shard(), checks, blindWindowFinder, quarantine);
    }

    int id() {
        return lease.shard();
    }

    /** The last entry that has been applied. */
    StreamId position() {
        return position;
    }

    /** The last entry that has been applied, or whose deadlines have begun to fire. */
    StreamId lastApproached() {
        return approached;
    }

    long timeMs() {
        return time.timeMs();
    }

    Quarantine quarantine() {
        return quarantine;
    }

    int checkCount() {
        return checks.count();
    }

    long nextWorkMs() {
        return checks.nextWorkMs();
    }

    PollSchedule polls() {
        return checks.polls();
    }

    boolean hasUnread() {
        return !unread.isEmpty();
    }

    boolean watches(UUID check) {
        return checks.get(check) != null;
    }

    void watch(ShardReader.Stored stored) {
        checks.watch(stored);
    }

    void restoreWindows(List<Maintenance> windows) {
        windows.forEach(window -> checks.holds().setWindow(window.uuid(), window));
    }

    void restoreBlindWindows(List<BlindWindow> stored) {
        blindWindowFinder.restore(stored);
    }

    /** Notes that entries after the position were once committed and trimmed, and that the database has since lost them. */
    void noteLostEntries() {
        blindWindowFinder.noteLoss();
    }

    Stream<UUID> awaitedParents() {
        return checks.holds().awaitedParents();
    }

    void setParents(Map<UUID, List<Dependencies.Ancestor>> ancestors) {
        checks.setParents(ancestors, time.timeMs());
    }

    void offer(List<StreamEntry> entries) {
        unread.addAll(entries);
    }

    /** Names what has to be loaded before the unread entries can be applied. */
    void listNeeds(Set<UUID> unknownChecks, Map<Integer, Long> lastChangeIds) {
        for (StreamEntry entry : unread) {
            for (StreamRecord record : entry.records()) {
                if (record instanceof StreamRecord.Pinged pinged && !watches(pinged.check())) {
                    unknownChecks.add(pinged.check());
                } else if (record instanceof StreamRecord.Nudge nudge) {
                    lastChangeIds.merge(id(), nudge.lastChangeId(), Math::max);
                }
            }
        }
    }

    /**
     * Applies unread entries until they run out or about {@code stepsMax} steps are taken. An entry is applied whole.
     *
     * @return the entries that were applied
     */
    List<StreamEntry> apply(LoadedChanges changes, Batch batch, int stepsMax, AgreedClock clock) {
        List<StreamEntry> applied = new ArrayList<>();
        StreamId from = position;
        int stepsLimit = batch.steps() + stepsMax;
        while (!unread.isEmpty()
                && applied.size() < quarantine.entriesMax()
                && batch.steps() < stepsLimit
                && followClock(unread.getFirst(), batch, clock)) {
            StreamEntry entry = unread.getFirst();
            GuardedSteps.Place at = new GuardedSteps.Place(entry.id(), time.timeMs(), batch);
            if (!approach(entry, changes, at, stepsLimit)) {
                break;
            }
            unread.removeFirst().records().forEach(record -> apply(record, changes, at));
            position = entry.id();
            applied.add(entry);
        }
        batch.reached(lease, from, new Leases.Progress(position, blindWindowFinder.lastLifeMs()));
        return applied;
    }

    /** Notes that the latest batch has been stored. {@code progressed} is whether it got past an entry. */
    void committed(boolean progressed) {
        steps.committed();
        quarantine.committed(position, progressed, time.timeMs());
    }

    /**
     * Moves the time to an entry's, and says whether it did. A step of the clock may rewrite every check, and has to be
     * stored at once, so it waits for a batch that holds nothing else.
     */
    private boolean followClock(StreamEntry entry, Batch batch, AgreedClock clock) {
        approached = entry.id();
        ClockStep step = time.stepBefore(entry.timeMs(), clock, blindWindowFinder.windows());
        if (step != null) {
            if (batch.steps() > 0) {
                return false;
            }
            time.follow(step, clock);
            checks.carry(step, batch);
            if (step.toMs() < step.fromMs()) {
                batch.steppedBack(id(), step.toMs());
            }
            blindWindowFinder.carry(step, window -> batch.blinded(id(), window));
        }
        time.advance(entry.timeMs(), clock);
        return true;
    }

    /** Handles the blind windows and deadlines before an entry, and says whether the batch has room for the entry itself. */
    private boolean approach(StreamEntry entry, LoadedChanges changes, GuardedSteps.Place at, int stepsLimit) {
        boolean isSignOfLife = blindWindowFinder.observe(
                entry, at.timeMs(), window -> at.batch().blinded(id(), window));
        if (isSignOfLife && !expire(at, stepsLimit)) {
            return false;
        }
        for (StreamRecord record : entry.records()) {
            if (record instanceof StreamRecord.Nudge nudge && !changes.reach(nudge.lastChangeId())) {
                // Not all of the nudge's changes are loaded, and no later ping may be judged before they are.
                change(changes.take(id(), nudge.lastChangeId()), at);
                return false;
            }
        }
        return true;
    }

    /** Fires the deadlines up to the entry's time, and says whether the batch had room for all of them. */
    private boolean expire(GuardedSteps.Place at, int stepsLimit) {
        steps.retry(at);
        while (at.batch().steps() < stepsLimit) {
            WatchedCheck check = checks.takeDue(at.timeMs());
            if (check == null) {
                return true;
            }
            steps.wake(check, at);
        }
        return false;
    }

    private void apply(StreamRecord record, LoadedChanges changes, GuardedSteps.Place at) {
        if (record instanceof StreamRecord.Pinged pinged) {
            steps.ping(pinged, at);
        } else if (record instanceof StreamRecord.Nudge nudge) {
            change(changes.take(id(), nudge.lastChangeId()), at);
        } else if (record instanceof StreamRecord.Damaged damaged) {
            at.batch()
                    .setAside(new SetAside(
                            id(), at.entry(), null, SetAside.What.ENTRY, damaged.cause(), damaged.value()));
        }
    }

    /** Applies the maintenance windows first, so that no alert is judged by only some of the windows that changed together. */
    private void change(List<Changes.Change> changes, GuardedSteps.Place at) {
        boolean windowsChanged = false;
        for (Changes.Change change : changes) {
            if (change.kind() == Changes.Kind.MAINTENANCE) {
                checks.holds().setWindow(change.check(), change.window());
                at.batch().applied(change, at.timeMs());
                windowsChanged = true;
            }
        }
        changes.stream()
                .filter(change -> change.kind() != Changes.Kind.MAINTENANCE)
                .forEach(change -> steps.change(change, at));
        if (windowsChanged) {
            checks.holds().held().forEach(held -> steps.wake(held, at));
        }
    }
}
