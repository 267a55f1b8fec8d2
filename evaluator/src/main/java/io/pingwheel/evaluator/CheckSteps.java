package io.pingwheel.evaluator;

import io.pingwheel.core.Millis;
import io.pingwheel.core.check.CheckMachine;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.core.check.ClockStep;
import io.pingwheel.core.check.Effects;
import io.pingwheel.core.check.Surroundings;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.store.check.Dependencies;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.ShardReader;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds one shard's checks in memory, runs their state machines, and keeps their deadlines, holds and polls up to date. */
final class CheckSteps {
    static final byte[] NO_BODY = {};

    private static final Logger LOG = LoggerFactory.getLogger(Shard.class);
    private static final long FAULT_RETRY_MS = 60_000;

    private final WatchList checks = new WatchList();
    private final AlertHolds holds = new AlertHolds();
    private final PollSchedule polls = new PollSchedule();
    private final BlindWindowFinder blindWindowFinder;
    private TimingWheel<WatchedCheck> wheel;

    CheckSteps(BlindWindowFinder blindWindowFinder, long timeMs) {
        this.blindWindowFinder = blindWindowFinder;
        wheel = new TimingWheel<>(timeMs);
    }

    int count() {
        return checks.size();
    }

    long nextWorkMs() {
        return wheel.nextWorkMs();
    }

    AlertHolds holds() {
        return holds;
    }

    PollSchedule polls() {
        return polls;
    }

    @Nullable
    WatchedCheck get(UUID check) {
        return checks.get(check);
    }

    void watch(ShardReader.Stored stored) {
        WatchedCheck check = new WatchedCheck(stored);
        checks.put(check);
        wheel.schedule(check, check.wakeMs());
        holds.note(check);
        polls.resume(check);
    }

    /** Takes the parents' new states, and schedules the checks whose alerts they no longer hold for the next sign of life. */
    void setParents(Map<UUID, List<Dependencies.Ancestor>> ancestors, long nowMs) {
        holds.setParents(ancestors);
        for (WatchedCheck check : holds.held()) {
            if (check.wakeMs() == Millis.NONE
                    && !CheckMachine.isHeldByParent(check.state, around(check, nowMs), nowMs)) {
                wheel.schedule(check, nowMs);
            }
        }
    }

    /** Removes and returns a check that is due, or returns null. It is to be woken or postponed. */
    @Nullable
    WatchedCheck takeDue(long nowMs) {
        return wheel.poll(nowMs);
    }

    void postpone(WatchedCheck check, long untilMs) {
        wheel.schedule(check, untilMs);
    }

    void wake(WatchedCheck check, long nowMs, Batch batch) {
        step(check, CheckMachine::wake, NO_BODY, nowMs, batch);
    }

    /** The ping is judged with its own body, and stored with the given one. */
    void ping(WatchedCheck check, Ping ping, byte[] body, long nowMs, Batch batch) {
        if (ping.isPoll() && check.activeMonitor() == null) {
            return; // The check was paused while its poll was on the way.
        }
        if (!step(check, machine -> machine.ping(ping), body, nowMs, batch)) {
            // The ping was acknowledged, so it at least goes into the log.
            Ping ignored = ping.withSignal(Signal.IGNORED);
            step(check, machine -> machine.ping(ignored), body, nowMs, batch);
        }
    }

    void change(WatchedCheck check, Changes.Change change, long nowMs, Batch batch) {
        switch (change.kind()) {
            case PAUSE -> step(check, machine -> machine.pause(change.untilMs()), NO_BODY, nowMs, batch);
            case RESUME -> step(check, CheckMachine::resume, NO_BODY, nowMs, batch);
            case DELETE -> forget(check);
            default -> {
                check.setup = Objects.requireNonNullElse(change.setup(), check.setup);
                step(check, CheckMachine::edit, NO_BODY, nowMs, batch);
                // Some columns beside the state depend on the rules, so the row is written even if the state is the
                // same.
                if (!check.state.equals(CheckState.NEW)) {
                    store(check, batch);
                }
            }
        }
    }

    /** Applies only the part of a change that leaves the check's state alone: its new setup, or its deletion. */
    void changeUnstored(WatchedCheck check, Changes.Change change) {
        if (change.kind() == Changes.Kind.DELETE) {
            forget(check);
        } else {
            check.setup = Objects.requireNonNullElse(change.setup(), check.setup);
        }
    }

    /** Moves every check's times by a step of the clock. A wheel cannot go back in time, so it is replaced. */
    void carry(ClockStep step, Batch batch) {
        TimingWheel<WatchedCheck> old = wheel;
        wheel = new TimingWheel<>(step.toMs());
        holds.forgetWaits();
        checks.forEach(check -> {
            old.schedule(check, Millis.NONE);
            CheckState carried = step.carry(check.rules(), check.state);
            if (!carried.equals(check.state)) {
                check.state = carried;
                store(check, batch);
            }
            wheel.schedule(check, check.wakeMs());
        });
    }

    private void forget(WatchedCheck check) {
        wheel.schedule(check, Millis.NONE);
        holds.forget(check);
        polls.forget(check);
        checks.remove(check);
    }

    private static void store(WatchedCheck check, Batch batch) {
        batch.add(check.id, check.rules(), new Effects(check.state, null, List.of(), List.of()), NO_BODY);
    }

    private Surroundings around(WatchedCheck check, long nowMs) {
        return holds.around(check, blindWindowFinder.windows(), nowMs);
    }

    /** Takes one step of a check's machine. A step that throws changes nothing and holds up no other check. */
    private boolean step(
            WatchedCheck check, Function<CheckMachine, Effects> step, byte[] body, long nowMs, Batch batch) {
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
