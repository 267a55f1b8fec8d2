package io.pingwheel.evaluator;

import io.pingwheel.core.Millis;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.CheckMachine;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.core.check.Effects;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.check.Surroundings;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.store.check.Dependencies;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.Lease;
import io.pingwheel.store.shard.Leases;
import io.pingwheel.store.shard.ShardReader;
import io.pingwheel.store.stream.StreamEntry;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamRecord;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One shard's checks and deadlines. It decides and does no I/O: stream entries go in, and a {@link Batch} comes out.
 *
 * <p>Its only clock is the id of the entry that it is reading. A deadline fires when a later sign of life from ingest
 * comes up. Every ping that Redis took before the deadline has been seen by then, however long ago that was, and so has
 * any gap in which one could have been lost.
 */
final class Shard {
    private static final Logger LOG = LoggerFactory.getLogger(Shard.class);
    private static final long FAULT_RETRY_MS = 60_000;
    private static final byte[] NO_BODY = {};

    private final Lease lease;
    private final WatchList checks = new WatchList();
    private final TimingWheel<Watched> wheel;
    private final Deque<StreamEntry> unread = new ArrayDeque<>();
    private final Holds holds = new Holds();
    private final Polls polls = new Polls();
    private final Blindness blindness;
    private StreamId position;

    Shard(Leases.Claim claim) {
        lease = claim.lease();
        position = claim.progress().position();
        blindness = new Blindness(claim.progress().lastLifeMs());
        wheel = new TimingWheel<>(position.timeMs());
    }

    int id() {
        return lease.shard();
    }

    /** The last entry that has been applied. */
    StreamId position() {
        return position;
    }

    int checkCount() {
        return checks.size();
    }

    long nextWorkMs() {
        return wheel.nextWorkMs();
    }

    Polls polls() {
        return polls;
    }

    boolean hasUnread() {
        return !unread.isEmpty();
    }

    boolean hasOnlyTicksUnread() {
        return unread.stream().flatMap(entry -> entry.records().stream()).allMatch(StreamRecord.Tick.class::isInstance);
    }

    boolean watches(UUID check) {
        return checks.get(check) != null;
    }

    void watch(ShardReader.Stored stored) {
        Watched check = new Watched(stored);
        checks.put(check);
        wheel.schedule(check, check.wakeMs());
        holds.note(check);
        polls.resume(check);
    }

    void setWindows(Map<Long, List<Maintenance>> windowsByProject) {
        holds.setWindows(windowsByProject);
    }

    void restoreBlindWindows(List<BlindWindow> stored) {
        blindness.restore(stored);
    }

    Stream<UUID> awaitedParents() {
        return holds.awaitedParents();
    }

    /** Takes news of parents, and wakes the checks whose alerts it frees. They step when the stream gets there. */
    void setParents(Map<UUID, List<Dependencies.Ancestor>> looks) {
        long nowMs = position.timeMs();
        holds.setParents(looks);
        for (Watched check : holds.held()) {
            if (check.wakeMs() == Millis.NONE
                    && !CheckMachine.isHeldByParent(check.state, around(check, nowMs), nowMs)) {
                wheel.schedule(check, nowMs);
            }
        }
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
     * @param changes this shard's, oldest first
     * @return the entries that were applied
     */
    List<StreamEntry> apply(Deque<Changes.Change> changes, Batch batch, int stepsMax) {
        List<StreamEntry> applied = new ArrayList<>();
        int stepsLimit = batch.steps() + stepsMax;
        while (!unread.isEmpty() && approach(unread.getFirst(), batch, stepsLimit)) {
            StreamEntry entry = unread.removeFirst();
            long nowMs = entry.id().timeMs();
            for (StreamRecord record : entry.records()) {
                if (record instanceof StreamRecord.Pinged pinged) {
                    ping(pinged, nowMs, batch);
                } else if (record instanceof StreamRecord.Nudge nudge) {
                    while (!changes.isEmpty() && changes.getFirst().id() <= nudge.lastChangeId()) {
                        change(changes.removeFirst(), nowMs, batch);
                    }
                }
            }
            position = entry.id();
            applied.add(entry);
        }
        batch.reached(lease, new Leases.Progress(position, blindness.lastLifeMs()));
        return applied;
    }

    /** Does what comes before an entry, and says whether the batch has room for the entry itself. */
    private boolean approach(StreamEntry entry, Batch batch, int stepsLimit) {
        boolean life = blindness.observe(entry, window -> batch.blinded(id(), window));
        return life ? expireUntil(entry.id().timeMs(), batch, stepsLimit) : batch.steps() < stepsLimit;
    }

    private Surroundings around(Watched check, long nowMs) {
        return holds.around(check, blindness.windows(), nowMs);
    }

    /** Fires the deadlines up to the given time, and says whether the batch had room for all of them. */
    private boolean expireUntil(long nowMs, Batch batch, int stepsLimit) {
        while (batch.steps() < stepsLimit) {
            Watched check = wheel.poll(nowMs);
            if (check == null) {
                return true;
            }
            step(check, CheckMachine::wake, NO_BODY, nowMs, batch);
        }
        return false;
    }

    private void ping(StreamRecord.Pinged pinged, long nowMs, Batch batch) {
        Watched check = checks.get(pinged.check());
        if (check == null) {
            return; // It was deleted, or ingest could not ask whether it exists.
        }
        Ping ping = pinged.ping();
        if (ping.isPoll() && check.activeMonitor() == null) {
            return; // The check was paused while its poll was on the way.
        }
        if (!step(check, machine -> machine.ping(ping), ping.body(), nowMs, batch)) {
            // The ping was acknowledged, so it at least goes into the log.
            Ping ignored = ping.withSignal(Signal.IGNORED);
            step(check, machine -> machine.ping(ignored), ping.body(), nowMs, batch);
        }
    }

    private void change(Changes.Change change, long nowMs, Batch batch) {
        batch.applied(change, nowMs);
        if (change.kind() == Changes.Kind.MAINTENANCE) {
            holds.held().forEach(held -> step(held, CheckMachine::wake, NO_BODY, nowMs, batch));
            return;
        }
        Watched check = checks.get(change.check());
        if (check == null || check.id != change.checkId()) {
            return;
        }
        switch (change.kind()) {
            case PAUSE -> step(check, machine -> machine.pause(change.untilMs()), NO_BODY, nowMs, batch);
            case RESUME -> step(check, CheckMachine::resume, NO_BODY, nowMs, batch);
            case DELETE -> {
                wheel.schedule(check, Millis.NONE);
                holds.forget(check);
                polls.forget(check);
                checks.remove(check);
            }
            default -> {
                check.setup = Objects.requireNonNullElse(change.setup(), check.setup);
                step(check, CheckMachine::edit, NO_BODY, nowMs, batch);
                // What is stored beside the state follows from the rules too.
                if (!check.state.equals(CheckState.NEW)) {
                    batch.add(check.id, check.rules(), new Effects(check.state, null, List.of(), List.of()), NO_BODY);
                }
            }
        }
    }

    /** Takes one step of a check's machine. A step that throws changes nothing and holds up no other check. */
    private boolean step(Watched check, Function<CheckMachine, Effects> step, byte[] body, long nowMs, Batch batch) {
        try {
            Effects effects = step.apply(new CheckMachine(check.rules(), check.state, around(check, nowMs), nowMs));
            if (!effects.state().equals(check.state) || !effects.alerts().isEmpty()) {
                check.state = effects.state();
                batch.add(check.id, check.rules(), effects, body);
                holds.note(check);
            }
            wheel.schedule(check, check.wakeMs());
            polls.note(check);
            return true;
        } catch (RuntimeException e) {
            LOG.error("Check {} could not be evaluated, and is looked at again in a minute", check.id, e);
            wheel.schedule(check, nowMs + FAULT_RETRY_MS);
            return false;
        }
    }
}
