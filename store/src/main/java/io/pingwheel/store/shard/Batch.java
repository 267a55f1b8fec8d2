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
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** All that an evaluator has decided since its last commit. However often a check was pinged, it is written once. */
public final class Batch {
    final Map<Lease, Leases.Progress> progress = new HashMap<>();
    final List<Blinded> blindWindows = new ArrayList<>();
    final Map<Long, Update> updates = new HashMap<>();
    final List<Flipped> flips = new ArrayList<>();
    final List<Alerted> alerts = new ArrayList<>();
    final List<Body> bodies = new ArrayList<>();
    final List<Failure> failures = new ArrayList<>();
    final List<Changes.Change> changes = new ArrayList<>();
    final List<Deleted> deleted = new ArrayList<>();
    private int steps;

    /** A flip and its check. */
    public record Flipped(long checkId, Flip flip) {}

    record Deleted(long checkId, long atMs) {}

    record Body(long checkId, long number, byte[] bytes) {}

    record Failure(long checkId, LoggedPing ping, byte[] body) {}

    /** A shard's blind window that is new or has grown. */
    public record Blinded(int shard, BlindWindow window) {}

    /** An alert and its check. */
    public record Alerted(long checkId, CheckRules rules, Alert alert) {}

    /** A check's latest state, and its new pings. */
    static final class Update {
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

    /** Notes how far a shard has been read. Every shard that the batch touches needs this, for it is the fence. */
    public void reached(Lease lease, Leases.Progress reached) {
        progress.put(lease, reached);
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

    /** Where each shard of the batch stands once it is committed. */
    public Map<Integer, StreamId> positions() {
        return progress.entrySet().stream()
                .collect(Collectors.toMap(
                        each -> each.getKey().shard(), each -> each.getValue().position()));
    }
}
