package io.pingwheel.store.shard;

import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.core.check.Effects;
import io.pingwheel.core.check.Flip;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.store.stream.StreamId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that an evaluator has decided since its last commit. However often a check was pinged, it is written once. */
public final class Batch {
    final Map<Integer, Advance> advances = new HashMap<>();
    final List<Blinded> blindWindows = new ArrayList<>();
    final Map<Long, Update> updates = new HashMap<>();
    final List<Flipped> flips = new ArrayList<>();
    final List<Alerted> alerts = new ArrayList<>();
    final List<Body> bodies = new ArrayList<>();
    final List<Failure> failures = new ArrayList<>();
    final List<Changes.Change> changes = new ArrayList<>();
    final List<Deleted> deleted = new ArrayList<>();
    final List<SetAside> setAside = new ArrayList<>();
    final Map<Integer, Long> steppedBackToMs = new HashMap<>();
    private int steps;

    /** How far a shard has been read, and from where. */
    public record Advance(Lease lease, StreamId from, Leases.Progress to) {}

    /** A flip and its check. */
    public record Flipped(long checkId, Flip flip) {}

    /** A check whose deletion has been applied. */
    public record Deleted(long checkId, long atMs) {}

    /** The body of one of a check's pings. */
    public record Body(long checkId, long number, byte[] bytes) {}

    record Failure(long checkId, LoggedPing ping, byte[] body) {}

    /** A shard's blind window that is new or has grown. */
    public record Blinded(int shard, BlindWindow window) {}

    /** An alert and its check. */
    public record Alerted(long checkId, CheckRules rules, Alert alert) {}

    /** A check's latest state, and its new pings. */
    public static final class Update {
        final long checkId;
        final Deque<LoggedPing> newestFirst = new ArrayDeque<>(1);
        CheckRules rules;
        CheckState state;
        int pingsAdded;

        Update(long checkId, CheckRules rules, CheckState state) {
            this.rules = rules;
            this.checkId = checkId;
            this.state = state;
        }

        public CheckRules rules() {
            return rules;
        }

        public CheckState state() {
            return state;
        }

        public List<LoggedPing> pingsNewestFirst() {
            return List.copyOf(newestFirst);
        }

        /** Whether the new pings took the check's count past a multiple of the given number. */
        boolean passes(int multiple) {
            return state.pingCount() / multiple > (state.pingCount() - pingsAdded) / multiple;
        }

        /** The number of the newest ping that the log no longer has to keep. */
        long lastForgotten() {
            return state.pingCount() - rules.tuning().pingsKept();
        }
    }

    /** Adds a step of a check's machine. The body is that of the step's ping, if it had one. */
    public void add(long checkId, CheckRules rules, Effects effects, byte[] body) {
        steps++;
        Update update = updates.computeIfAbsent(checkId, id -> new Update(id, rules, effects.state()));
        update.rules = rules;
        update.state = effects.state();
        LoggedPing ping = effects.ping();
        if (ping != null) {
            update.pingsAdded++;
            update.newestFirst.addFirst(ping);
            if (update.newestFirst.size() > rules.tuning().pingsKept()) {
                update.newestFirst.removeLast();
            }
            if (ping.ping().signal() == Signal.FAIL && rules.tuning().keepsFailures()) {
                failures.add(new Failure(checkId, ping, body));
            }
            if (ping.hasBody()) {
                bodies.add(new Body(checkId, ping.number(), body));
            }
        }
        for (Flip flip : effects.flips()) {
            flips.add(new Flipped(checkId, flip));
        }
        for (Alert alert : effects.alerts()) {
            alerts.add(new Alerted(checkId, rules, alert));
        }
    }

    public void applied(Changes.Change change, long nowMs) {
        changes.add(change);
        if (change.kind() == Changes.Kind.DELETE) {
            deleted.add(new Deleted(change.checkId(), nowMs));
        }
    }

    /** Ends a change's wait without its having any effect. */
    public void dropped(Changes.Change change) {
        changes.add(change);
    }

    public void setAside(SetAside item) {
        setAside.add(item);
    }

    /** Notes that a shard's time has gone back, so that its blind windows that end later are to be forgotten. */
    public void steppedBack(int shard, long toMs) {
        blindWindows.removeIf(each -> each.shard() == shard && each.window().endMs() > toMs);
        steppedBackToMs.merge(shard, toMs, Math::min);
    }

    /** Notes how far a shard has been read. Every shard in the batch needs this, since the commit checks its lease by it. */
    public void reached(Lease lease, StreamId from, Leases.Progress reached) {
        advances.put(lease.shard(), new Advance(lease, from, reached));
    }

    public void blinded(int shard, BlindWindow window) {
        blindWindows.removeIf(old -> old.shard() == shard && old.window().startMs() == window.startMs());
        blindWindows.add(new Blinded(shard, window));
    }

    public List<Blinded> blindWindows() {
        return blindWindows;
    }

    public int steps() {
        return steps;
    }

    public List<Alerted> alerts() {
        return alerts;
    }

    public Collection<Advance> advances() {
        return advances.values();
    }

    /** By the id of the check. */
    public Map<Long, Update> updates() {
        return updates;
    }

    public List<Body> bodies() {
        return bodies;
    }

    public List<Changes.Change> changes() {
        return changes;
    }

    public List<Deleted> deleted() {
        return deleted;
    }

    public List<SetAside> setAside() {
        return setAside;
    }

    /** By shard. */
    public Map<Integer, Long> steppedBackToMs() {
        return steppedBackToMs;
    }

    /** Where each shard of the batch stands once it is committed. */
    public Map<Integer, StreamId> positions() {
        return advances().stream().collect(Collectors.toMap(each -> each.lease().shard(), each -> each.to()
                .position()));
    }

    /** The checks that the batch writes to, in order. */
    public List<Long> checkIds() {
        return Stream.concat(updates.keySet().stream(), deleted.stream().map(Deleted::checkId))
                .distinct()
                .sorted()
                .toList();
    }

    /** The batch as it would be with only the given checks, which is a way to find the one that cannot be stored. */
    public Batch only(Set<Long> checkIds) {
        Batch part = new Batch();
        part.advances.putAll(advances);
        part.blindWindows.addAll(blindWindows);
        part.setAside.addAll(setAside);
        part.updates.putAll(updates);
        part.updates.keySet().retainAll(checkIds);
        copy(flips, Flipped::checkId, checkIds, part.flips);
        copy(alerts, Alerted::checkId, checkIds, part.alerts);
        copy(bodies, Body::checkId, checkIds, part.bodies);
        copy(failures, Failure::checkId, checkIds, part.failures);
        copy(deleted, Deleted::checkId, checkIds, part.deleted);
        return part;
    }

    private static <T> void copy(List<T> all, ToLongFunction<T> checkId, Set<Long> wanted, List<T> into) {
        all.stream().filter(each -> wanted.contains(checkId.applyAsLong(each))).forEach(into::add);
    }
}
